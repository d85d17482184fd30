export { image } from "./image.js";
export { picture } from "./picture.js";
export { plot, type Series } from "./plot.js";
export { table } from "./table.js";
