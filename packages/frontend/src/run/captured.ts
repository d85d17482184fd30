/**
 * A Program is plain data, so it cannot hold a library's array. While tracing, a literal with no
 * elements stands for each, and the finished program takes them as further parameters.
 */
import { rewrite } from "@ein/compiler/internal";
import { build, type Expr, type Program, STORAGE, Tensor, type Variable } from "@ein/core";
import type { LibraryInput } from "@ein/core/internal";

const standIns = new WeakMap<Tensor, LibraryInput>();
let hasCaptured = false;

/** The IR that stands for a library's array. */
export function capture(array: LibraryInput): Expr {
  const standIn = new Tensor(array.dtype, array.shape, new STORAGE[array.dtype](0));
  standIns.set(standIn, array);
  hasCaptured = true;
  return build.literal(standIn);
}

/** Adds a parameter for each captured array, and gives those arrays in the same order. */
export function liftCaptured(program: Program): { program: Program; captured: LibraryInput[] } {
  if (!hasCaptured) return { program, captured: [] };
  const { params, results, checks } = program;
  const added = new Map<LibraryInput, Variable>();
  const roots = rewrite([...results, ...checks], {
    finish(node) {
      const array = node.kind === "literal" && standIns.get(node.tensor);
      if (!array) return node;
      const param = added.get(array) ?? build.variable("wrapped", node.type);
      added.set(array, param);
      return param;
    },
  });
  if (added.size === 0) return { program, captured: [] };
  return {
    program: build.program(
      [...params, ...added.values()],
      roots.slice(0, results.length),
      roots.slice(results.length),
    ),
    captured: [...added.keys()],
  };
}
