/**
 * `for`, `while` and `do`. A loop runs as plain JavaScript for as long as it can. It is staged once
 * its test is, or once it has taken a few steps over staged values and shows no sign of ending.
 */
import { lengthOf } from "../numbers/indices.js";
import { not, truthy } from "../numbers/logic.js";
import { operate } from "../numbers/operators.js";
import { at, context, isScalar, isVector } from "../staging/context.js";
import { current, isTracing } from "../staging/trace.js";
import { isUnusable, requireUsable } from "../staging/unusable.js";
import { watchingWrites } from "../staging/writes.js";
import { index } from "../values/access.js";
import { requireNotColumns } from "../values/columns.js";
import { holdsStaged } from "../values/records.js";
import { fork } from "./branches.js";
import type { Counter } from "./counter.js";
import { arrivals, jump, leavable, NO_VARIABLES, type Statement, type Variables } from "./jumps.js";
import { type Loop, stageLoop } from "./staged-loop.js";

/** A loop as the transform describes it. */
interface LoopSource {
  /** The target of `break`. That of `continue` is the next number. */
  readonly id: number;
  readonly test?: () => unknown;
  readonly body: Statement;
  readonly update?: () => unknown;
  readonly variables?: Variables;
  readonly counter?: Counter;
  readonly stops?: boolean;
  /** Set if the test belongs to the step: at its "start" if it assigns, at its "end" in a `do`. */
  readonly testsAt?: "start" | "end";
}

/** A plain loop of no more steps than this is unrolled. */
const MOST_UNROLLED = 4;

/** A loop that cannot be staged, and has a staged `break`, is taken as endless after this many steps. */
const MOST_UNDECIDED = 1000;

function normalise(source: LoopSource): Loop {
  const { id, test, body, update, counter, testsAt, variables = NO_VARIABLES } = source;
  const fails = (): boolean => fork(not(truthy(test?.())), () => jump(id));
  const step = (): boolean => {
    if (testsAt === "start" && fails()) return true;
    if (leavable(id + 1, variables, body)) return true;
    update?.();
    return testsAt === "end" && fails();
  };
  const stops = source.stops === true || testsAt !== undefined;
  return { id, variables, test: testsAt ? undefined : test, step, stops, counter };
}

/** Gives a function that puts the trace back as it is now. */
function checkpoint(variables: Variables): () => void {
  const [values, path, start] = [variables.get(), context.path, arrivals.length];
  const bets = current.trace?.bets ?? [];
  const made = bets.length;
  return () => {
    variables.set(values);
    context.path = path;
    arrivals.splice(start);
    bets.splice(made);
  };
}

/** Stages a loop that could also be unrolled, from the start if `rewind` is given. Throws if it cannot. */
function stageByChoice(loop: Loop, rewind: (() => void) | undefined): boolean {
  const restore = checkpoint(loop.variables);
  const [jumps, bets] = [[...arrivals], [...(current.trace?.bets ?? [])]];
  const wasUnusable = loop.variables.get().map(isUnusable);
  try {
    rewind?.();
    const hasJumped = stageLoop(loop);
    // A variable that starts as `undefined` has its type after the steps that were unrolled.
    const needed = hasJumped ? [] : loop.variables.get().filter((_, i) => !wasUnusable[i]);
    needed.forEach(requireUsable);
    return hasJumped;
  } catch (error) {
    restore();
    arrivals.splice(0, Infinity, ...jumps);
    current.trace?.bets.splice(0, Infinity, ...bets);
    if (rewind) return stageByChoice(loop, undefined);
    throw error;
  }
}

function run(loop: Loop, hasWritten: () => boolean): boolean {
  const { variables, test, step } = loop;
  const entry = context.path;
  const rewind = checkpoint(variables);
  const mayStage = isTracing();
  let failure: { error: unknown } | undefined;
  for (let steps = 0; ; steps++) {
    const holds = !test || truthy(test());
    if (holds === false) return false;
    const start = steps > 0 && !hasWritten() ? rewind : undefined;
    if (isScalar(holds)) {
      if (!start) return stageLoop(loop);
      try {
        return stageByChoice(loop, start);
      } catch {
        return stageLoop(loop);
      }
    }
    const isUndecided = context.path !== entry;
    const isDue = !failure && steps >= MOST_UNROLLED;
    if (isDue && (isUndecided || (mayStage && holdsStaged(variables.get())))) {
      try {
        return stageByChoice(loop, start);
      } catch (error) {
        failure = { error };
      }
    }
    if (failure && isUndecided && steps > MOST_UNDECIDED) throw failure.error;
    if (step()) return true;
  }
}

/** A loop, at the current site. */
export function repeat(source: LoopSource): boolean {
  const loop = normalise(source);
  return leavable(loop.id, loop.variables, () =>
    watchingWrites((hasWritten) => run(loop, hasWritten)),
  );
}

/** A `for`, `while` or `do` loop. */
export function loop(site: string, source: LoopSource): boolean {
  return at(site, () => repeat(source));
}

/** A loop over the items of an iterable, as the transform describes it. */
interface ItemLoopSource extends Pick<LoopSource, "id" | "variables" | "stops"> {
  body(item: unknown): boolean | undefined;
}

/** A `for … of` loop. One over an array is a counted loop, and any other is unrolled. */
export function each(site: string, items: unknown, source: ItemLoopSource): boolean {
  const { id, body, stops, variables = NO_VARIABLES } = source;
  requireNotColumns(site, items, Symbol.iterator);
  if (!isVector(items) && !(isTracing() && (Array.isArray(items) || ArrayBuffer.isView(items)))) {
    const visit = (): boolean => {
      for (const item of items as Iterable<unknown>) {
        if (leavable(id + 1, variables, () => body(item))) return true;
      }
      return false;
    };
    return at(site, () => leavable(id, variables, visit));
  }
  let position: unknown = 0;
  const end = (): unknown => (isVector(items) ? lengthOf(items) : (items as unknown[]).length);
  return loop(site, {
    id,
    stops,
    test: () => operate("<", position, end()),
    body: () => body(index(site, items, position)),
    update: () => {
      position = operate("+", position, 1);
    },
    counter: { comparison: "<", end, stride: () => 1 },
    variables: {
      names: ["index", ...variables.names],
      get: () => [position, ...variables.get()],
      set: ([first, ...others]) => {
        position = first;
        variables.set(others);
      },
    },
  });
}

/** The keys that `for … in` visits. */
export function* keys(target: object): Generator<string> {
  for (const key in target) yield key;
}
