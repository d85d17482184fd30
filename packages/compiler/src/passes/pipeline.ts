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

/** Some passes, of which the first that applies is run, until none does or the rounds are up. */
interface Step {
  readonly passes: Readonly<Record<string, Pass>>;
  readonly rounds?: number;
}

/** Sees the program after each pass that changed it. */
export type ProgramObserver = (pass: string, program: Program) => void;

const NORMALISATION: readonly Step[] = [
  { passes: { resolveSizes } },
  { passes: { stateImplicitChecks } },
  { passes: { unifySizes } },
  { passes: { recogniseAggregates } },
];

const FUSION = {
  dropDeadResults,
  fuseProducers,
  unrollAggregates,
  inlineCheapProducers,
  unrollTinyArrays,
};

/** Runs the passes that make a program ready for lowering to loops. */
export function optimiseForLoops(
  program: Program,
  target: Target,
  observe?: ProgramObserver,
): Program {
  return runSteps(program, observe, [
    ...NORMALISATION,
    // Before fusion for the producers to follow the new order, and again for what fusion reveals.
    { passes: { orderAxes } },
    { passes: FUSION, rounds: 32 },
    { passes: { orderContractions } },
    { passes: { orderAxes } },
    { passes: { mergeLoops, ...FUSION }, rounds: 32 },
    { passes: { tabulateInvariants }, rounds: 4 },
    { passes: { exitEarly } },
    { passes: { chunkColumnReductions } },
    { passes: { chunkReductions: (input) => chunkReductions(input, target) } },
    { passes: { expandToFolds } },
    { passes: { dropDeadResults, mergeLoops }, rounds: 8 },
  ]);
}

/** The same for whole-array calls, which have nothing to gain from fusion. */
export function optimiseForArrays(program: Program, observe?: ProgramObserver): Program {
  return runSteps(program, observe, [
    ...NORMALISATION,
    { passes: { orderContractions } },
    { passes: { sortScatters }, rounds: 8 },
    { passes: { expandIrregularReductions } },
    { passes: { dropDeadResults } },
  ]);
}

/** Each pass that changes the program is followed by `simplify`. */
function runSteps(
  program: Program,
  observe: ProgramObserver | undefined,
  steps: readonly Step[],
): Program {
  let current = program;
  const apply = ([name, pass]: [string, Pass]): boolean => {
    const next = pass(current);
    if (next === current) return false;
    observe?.(name, next);
    current = simplify(next);
    observe?.("simplify", current);
    return true;
  };
  for (const { passes, rounds = 1 } of steps) {
    for (let round = 0; round < rounds && Object.entries(passes).some(apply); ) round++;
  }
  return current;
}
