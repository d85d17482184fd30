export { partsOf } from "../loops/walk.js";
export { type Cells, readCells, writeCells } from "./cells.js";
export { foldableLoads } from "./foldable-loads.js";
export { checkOptions, MAX_THREADS, threadsOption } from "./options.js";
export { type Move, Slots } from "./slots.js";
export { type Signature, type Survey, survey } from "./survey.js";
