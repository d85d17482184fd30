import { interpreter } from "@ein/core";
import { jit } from "@ein/frontend";
import { blocksOf } from "../src/loops/walk.js";
import { compileChecked, TARGETS } from "./compile-checked.js";

/** Every statement of a block, those of its kernels included. */
export function statementsIn(block) {
  return block.flatMap((statement) => [
    statement,
    ...(statement.kind === "launch" ? [statement.kernel.body] : blocksOf(statement)).flatMap(
      statementsIn,
    ),
  ]);
}

export const ofKind = (block, kind) => statementsIn(block).filter((s) => s.kind === kind);

export const operationsIn = (block) => ofKind(block, "compute").map(({ op }) => op);

/** The loops that hold no other. */
export const innermostLoops = (block) =>
  ofKind(block, "for").filter(({ body }) => ofKind(body, "for").length === 0);

export const hasVectors = (block) =>
  statementsIn(block).some((s) => (s.result ?? s.value)?.lanes > 1);

/** The scheduled loops of a staged function with parameters of these types. */
export function loopsOf(f, types, target = TARGETS.narrow) {
  return compileChecked(jit(f, { backend: interpreter() }).program(...types), target).body;
}

/** The same for a target with no vectors or threads, where each loop of the source stays one loop. */
export const plainLoopsOf = (f, types) => loopsOf(f, types, TARGETS.scalar);
