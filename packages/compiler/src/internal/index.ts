/** What `@ein/frontend` needs of the compiler. It may change in any release. */
export { differentiate } from "../gradient/differentiate.js";
export { rewrite } from "../graph/rewrite.js";
export { isSameSize, shapeOf } from "../graph/shapes.js";
export { stableShapes } from "../graph/stable-shapes.js";
export { freshLambda } from "../graph/substitute.js";
export { aggregateOf, int, isInside, mapElements, readEach } from "../graph/terms.js";
export { resolveSizes } from "../passes/resolve-sizes.js";
