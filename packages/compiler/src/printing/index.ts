/** Helpers for backends that turn the loop IR into code. */
export { forEachStatement, partsOf } from "../loops/walk.js";
export { type Cells, readCells, writeCells } from "./cells.js";
export { foldableLoads } from "./foldable-loads.js";
export { Lines } from "./lines.js";
export { type Move, nextMoves } from "./moves.js";
export { Slots } from "./slots.js";
export { type Signature, type Survey, survey } from "./survey.js";
export { MAX_THREADS, threadsOption } from "./threads.js";
