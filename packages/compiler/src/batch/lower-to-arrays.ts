import type { Program } from "@ein/core";
import { freeTemporaries } from "../arrays/free-temporaries.js";
import type { ArrayProgram, Register } from "../arrays/nodes.js";
import { Usage } from "../graph/usage.js";
import { optimiseForArrays, type ProgramObserver } from "../passes/pipeline.js";
import { type ArrayOptions, Batch, unbatched } from "./batch.js";
import { lowerNode } from "./lower-node.js";

const BLOCK_ELEMENTS = 1 << 22;

/**
 * Turns a valid program into calls on whole arrays, in which each index of an expression is an axis.
 * It throws `UnsupportedError` for an inner array whose size differs between elements.
 */
export function lowerToArrays(program: Program, options: ArrayOptions = {}): ArrayProgram {
  return lowerObserved(program, options);
}

/** The same, for tests that verify the program after each pass. */
export function lowerObserved(
  source: Program,
  options: ArrayOptions,
  observe?: ProgramObserver,
): ArrayProgram {
  const program = optimiseForArrays(source, observe);
  const usage = Usage.of(program);
  const batch = new Batch(usage, options.blockElements ?? BLOCK_ELEMENTS, lowerNode);
  const inputs = program.params.map((param): Register => {
    const { name, type } = param;
    const isHost = type.rank === 0 && (type.dtype === "i32" || type.dtype === "bool");
    const register: Register = isHost
      ? { kind: "host", name, dtype: type.dtype }
      : batch.calls.array(name, type.dtype, Array(type.rank).fill(null));
    batch.bind(param, unbatched(register));
    return register;
  });
  batch.run(usage.scopes.top.nodes);
  const results = program.results.map((result) => batch.value(result).value);
  return freeTemporaries({ inputs, body: batch.calls.block, results });
}
