export type { SourceMap } from "./source-map.js";
export { type Transformed, type TransformOptions, transform } from "./transform.js";
