/** Makes a `fold` of a counted loop, and a `whileLoop` of any other. */
import { standIn } from "../calls/stand-in.js";
import { asIndex, toInt } from "../numbers/indices.js";
import { and, compare, type Truth, truthy } from "../numbers/logic.js";
import { areEqual } from "../numbers/operators.js";
import { INTS } from "../numbers/range.js";
import { context, inside, isScalar, linksOf, testsOf } from "../staging/context.js";
import { ein, type Scalar } from "../staging/frontend.js";
import type { Fields } from "../values/records.js";
import { NOTHING } from "../values/shape.js";
import { fork, select } from "./branches.js";
import { type Counter, type Steps, stepsOf } from "./counter.js";
import { gather, type Jump, jump, type Statement, type Variables } from "./jumps.js";
import { type Carrier, carrying } from "./state.js";

/** A loop whose test, if it has one, comes first and assigns nothing. */
export interface Loop {
  /** The target of `break`. */
  readonly id: number;
  readonly variables: Variables;
  readonly test: (() => unknown) | undefined;
  /** The body and the update. */
  readonly step: Statement;
  /** Whether a jump may leave it. */
  readonly stops: boolean;
  readonly counter: Counter | undefined;
}

// No variable can have these names.
const OUTCOME = "the outcome";
const RESULT = "the result";
const STEP = "the step";

/** Whether the running code is reached. Both sides of a branch run, so a loop must ask. */
export function isReached(): Truth {
  return testsOf(linksOf(context.path)).reduce<Truth>(and, true);
}

function asFold({ count }: Steps, name: string, carrier: Carrier, advance: Advance): unknown {
  const total = isScalar(count) ? toInt(count) : count;
  const step = (index: unknown, carried: unknown): unknown =>
    // What does not depend on the step is computed before the loop, even if that has no steps.
    inside("loop", isScalar(total) ? total.gt(0) : undefined, () =>
      carrier.close(advance(carrier.open(carried) as Fields, asIndex(index, count))),
    );
  return ein.fold(carrier.init, standIn(`(${name}, {}) =>`, 2, step), total);
}

function asWhile(carrier: Carrier, test: (state: Fields) => Truth, step: Advance): unknown {
  let state: Fields;
  let holds: Truth;
  const condition = (carried: unknown): Truth => {
    state = carrier.open(carried) as Fields;
    holds = inside("loop", undefined, () => test(state));
    return and(isReached(), holds);
  };
  const next = (): unknown =>
    inside("loop", isScalar(holds) ? holds : undefined, () => carrier.close(step(state)));
  return ein.whileLoop(carrier.init, standIn("({}) =>", 1, condition), next);
}

/** Traces one step. `index` counts the steps of a counted loop. */
type Advance = (state: Fields, index?: Scalar) => Fields;

/**
 * Stages the rest of a loop. A jump out of it sets the outcome, which stops the loop, and is made
 * again afterwards. Gives whether every path has jumped.
 */
export function stageLoop({ id, variables, test, step, stops, counter }: Loop): boolean {
  const before = variables.get();
  const steps = counter && stepsOf(before[0], counter);
  const skipped = steps ? 1 : 0;
  const names = variables.names.slice(skipped);
  const extras = stops ? [OUTCOME, RESULT] : [];
  const keys = [...names, ...extras];
  /** The targets of the jumps that were met. The outcome is 0 or a position here, from 1. */
  const met: number[] = [];

  const capture = (taken?: Jump): unknown[] => {
    if (taken && !met.includes(taken.id)) met.push(taken.id);
    const outcome = taken ? met.indexOf(taken.id) + 1 : 0;
    return [...variables.get().slice(skipped), outcome, taken?.id === 0 ? taken.value : NOTHING];
  };
  const toState = (values: readonly unknown[]): Fields =>
    Object.fromEntries(keys.map((key, i) => [key, values[i]]));
  const enter = (state: Fields, position: unknown = before[0]): void =>
    variables.set([...(steps ? [position] : []), ...names.map((name) => state[name])]);
  const advance: Advance = (state, index) => {
    enter(state, index && steps?.counterAt(index));
    return toState(gather({ id: undefined, names: keys, capture }, step) ?? []);
  };
  const isRunning = (state: Fields): Truth => !stops || areEqual(state[OUTCOME], 0);

  const init = toState(capture());
  let final: unknown;
  if (steps && !stops) {
    const [name] = variables.names;
    final = carrying(init, "", (carrier) => asFold(steps, name, carrier, advance));
  } else if (steps) {
    const count = toInt(steps.count);
    const goesOn = (state: Fields): Truth =>
      and(isRunning(state), compare("lt", state[STEP] as Scalar, count));
    const next: Advance = (state) => {
      const index = asIndex((state[STEP] as Scalar).int(), steps.count, INTS.hi);
      return { ...advance(state, index), [STEP]: asIndex(index.add(1), INTS.hi, INTS.hi) };
    };
    final = carrying({ ...init, [STEP]: 0 }, "", (carrier) => asWhile(carrier, goesOn, next));
  } else {
    const goesOn = (state: Fields): Truth => {
      enter(state);
      const passes = (): Truth => !test || truthy(test());
      return select(isRunning(state), passes, () => false) as Truth;
    };
    final = carrying(init, "", (carrier) => asWhile(carrier, goesOn, advance));
  }

  const state = final as Fields;
  enter(state);
  const canEnd = test !== undefined || met.includes(id);
  const outward = met.filter((target) => target !== id);
  return outward.some((target, i) => {
    const isCertain = !canEnd && i === outward.length - 1;
    const isTaken = isCertain || areEqual(state[OUTCOME], met.indexOf(target) + 1);
    return fork(isTaken, () => jump(target, state[RESULT]));
  });
}
