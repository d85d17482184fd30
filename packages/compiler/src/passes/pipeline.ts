import type { Program } from "@ein/core";
import type { Target } from "../loops/target.js";
import { chunkColumnReductions } from "./chunk-column-reductions.js";
import { chunkReductions } from "./chunk-reductions.js";
import { dropDeadResults } from "./drop-dead-results.js";
import { exitEarly } from "./exit-early.js";
import { expandIrregularReductions, expandToFolds } from "./expand-to-folds.js";
import { fuseProducers } from "./fuse-producers.js";
import { inlineCheapProducers } from "./inline-cheap-producers.js";
import { mergeLoops } from "./merge-loops.js";
import { orderAxes } from "./order-axes.js";
import { orderContractions } from "./order-contractions.js";
import { recogniseAggregates } from "./recognise-aggregates.js";
import { resolveSizes } from "./resolve-sizes.js";
import { simplify } from "./simplify.js";
import { sortScatters } from "./sort-scatters.js";
import { stateImplicitChecks } from "./state-implicit-checks.js";
import { tabulateInvariants } from "./tabulate-invariants.js";
import { unifySizes } from "./unify-sizes.js";
import { unrollAggregates } from "./unroll-aggregates.js";
import { unrollTinyArrays } from "./unroll-tiny-arrays.js";

/** A function from Program to Program. It returns its argument if it has nothing to do. */
type Pass = (program: Program) => Program;

/** A pass that runs once, or some of which the first that applies is run, until none does. */
type Step = Pass | readonly [mostRounds: number, ...passes: Pass[]];

/** Sees the program after each pass that changed it. */
export type ProgramObserver = (pass: string, program: Program) => void;

const NORMALISATION = [resolveSizes, stateImplicitChecks, unifySizes, recogniseAggregates];

const FUSION = [
  dropDeadResults,
  fuseProducers,
  unrollAggregates,
  inlineCheapProducers,
  unrollTinyArrays,
];

/** Runs the passes that make a program ready for lowering to loops. */
export function optimiseForLoops(
  program: Program,
  target: Target,
  observe?: ProgramObserver,
): Program {
  const chunkForTarget: Pass = (input) => chunkReductions(input, target);
  return runSteps(program, observe, [
    ...NORMALISATION,
    // Before fusion for the producers to follow the new order, and again for what fusion reveals.
    orderAxes,
    [32, ...FUSION],
    orderContractions,
    orderAxes,
    [32, mergeLoops, ...FUSION],
    [4, tabulateInvariants],
    exitEarly,
    chunkColumnReductions,
    chunkForTarget,
    expandToFolds,
    [8, dropDeadResults, mergeLoops],
  ]);
}

/** The same for whole-array calls, which have nothing to gain from fusion. */
export function optimiseForArrays(program: Program, observe?: ProgramObserver): Program {
  return runSteps(program, observe, [
    ...NORMALISATION,
    orderContractions,
    [8, sortScatters],
    expandIrregularReductions,
    dropDeadResults,
  ]);
}

/** Each pass that changes the program is followed by `simplify`. */
function runSteps(
  program: Program,
  observe: ProgramObserver | undefined,
  steps: readonly Step[],
): Program {
  let current = program;
  const apply = (pass: Pass): boolean => {
    const next = pass(current);
    if (next === current) return false;
    observe?.(pass.name, next);
    current = simplify(next);
    observe?.(simplify.name, current);
    return true;
  };
  for (const step of steps) {
    const [rounds, ...passes] = typeof step === "function" ? ([1, step] as const) : step;
    for (let round = 0; round < rounds && passes.some(apply); ) round++;
  }
  return current;
}
