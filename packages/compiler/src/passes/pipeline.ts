import type { Program } from "@ein/core";
import type { Target } from "../loops/target.js";
import { chunkColumnReductions } from "./chunk-column-reductions.js";
import { chunkReductions } from "./chunk-reductions.js";
import { dropDeadResults } from "./drop-dead-results.js";
import { exitEarly } from "./exit-early.js";
import { expandToFolds } from "./expand-to-folds.js";
import { fuseProducers } from "./fuse-producers.js";
import { inlineCheapProducers } from "./inline-cheap-producers.js";
import { mergeLoops } from "./merge-loops.js";
import { orderAxes } from "./order-axes.js";
import { orderContractions } from "./order-contractions.js";
import { recogniseAggregates } from "./recognise-aggregates.js";
import { resolveSizes } from "./resolve-sizes.js";
import { simplify } from "./simplify.js";
import { tabulateInvariants } from "./tabulate-invariants.js";
import { unifySizes } from "./unify-sizes.js";
import { unrollAggregates } from "./unroll-aggregates.js";
import { unrollTinyArrays } from "./unroll-tiny-arrays.js";

/** A function from Program to Program. It returns its argument if it has nothing to do. */
type Pass = (program: Program, target: Target) => Program;

/** Sees the program after each pass that changed it. */
export type ProgramObserver = (pass: string, program: Program) => void;

/** Each step is a list of passes. The first that applies is run, until none does. */
const FUSION: Record<string, Pass> = {
  dropDeadResults,
  fuseProducers,
  unrollAggregates,
  inlineCheapProducers,
  unrollTinyArrays,
};

const STEPS: readonly { readonly passes: Record<string, Pass>; readonly rounds: number }[] = [
  { passes: { resolveSizes }, rounds: 1 },
  { passes: { unifySizes }, rounds: 1 },
  { passes: { recogniseAggregates }, rounds: 1 },
  // Before fusion for the producers to follow the new order, and again for what fusion reveals.
  { passes: { orderAxes }, rounds: 1 },
  { passes: FUSION, rounds: 32 },
  { passes: { orderContractions }, rounds: 1 },
  { passes: { orderAxes }, rounds: 1 },
  { passes: { mergeLoops, ...FUSION }, rounds: 32 },
  { passes: { tabulateInvariants }, rounds: 4 },
  { passes: { exitEarly }, rounds: 1 },
  { passes: { chunkColumnReductions }, rounds: 1 },
  { passes: { chunkReductions }, rounds: 1 },
  { passes: { expandToFolds }, rounds: 1 },
  { passes: { dropDeadResults, mergeLoops }, rounds: 8 },
];

/** Runs the passes on a program, ready for lowering to loops. Each is followed by `simplify`. */
export function optimise(program: Program, target: Target, observe?: ProgramObserver): Program {
  let current = program;
  const apply = ([name, pass]: [string, Pass]): boolean => {
    const next = pass(current, target);
    if (next === current) return false;
    observe?.(name, next);
    current = simplify(next);
    observe?.("simplify", current);
    return true;
  };
  for (const { passes, rounds } of STEPS) {
    for (let round = 0; round < rounds && Object.entries(passes).some(apply); ) round++;
  }
  return current;
}
