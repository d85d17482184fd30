export { blocksOf } from "./blocks.js";
export { instrument } from "./instrument.js";
