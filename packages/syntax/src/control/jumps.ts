/**
 * `return`, `break` and `continue`. A jump records the values that its target needs, and the code
 * after it runs under the condition that it was not taken. The target then chooses among the jumps.
 *
 * Statements are closures that return `true` if they cannot reach their own end.
 */
import { and, or, type Truth } from "../numbers/logic.js";
import { at, context, linksOf, type Path } from "../staging/context.js";
import type { Scalar } from "../staging/frontend.js";
import { markUncatchable } from "../staging/uncatchable.js";
import { choose } from "../values/choose.js";

/** A statement. It gives `true` if every path through it has jumped. */
export type Statement = () => boolean | undefined;

/** The local variables that a statement assigns. */
export interface Variables {
  readonly names: readonly string[];
  get(): unknown[];
  set(values: readonly unknown[]): void;
}

/** For a statement that assigns nothing. */
export const NO_VARIABLES: Variables = { names: [], get: () => [], set: () => {} };

/** A jump to the target numbered `id`. That of `return` is 0, and it alone has a value. */
export interface Jump {
  readonly id: number;
  readonly value: unknown;
}

/** A place that jumps go to. */
interface Target {
  /** Without a number, it takes every jump that reaches it. */
  readonly id: number | undefined;
  readonly names: readonly string[];
  /** The values that it needs from a jump, or from reaching the end of its statement. */
  capture(jump?: Jump): unknown[];
}

interface Arrival {
  readonly target: Target;
  readonly path: Path | undefined;
  readonly values: unknown[];
}

const targets: Target[] = [];

/** The jumps whose targets are still open, in order. */
export const arrivals: Arrival[] = [];

/** Jumps to the innermost target numbered `id`. */
export function jump(id: number, value?: unknown): true {
  const target = targets.findLast((open) => open.id === id || open.id === undefined) as Target;
  arrivals.push({ target, path: context.path, values: target.capture({ id, value }) });
  return true;
}

/** For each of `ends`, the condition under which the code gets there from `entry`. Shared links share work. */
function testsFrom(entry: Path | undefined, ends: readonly (Path | undefined)[]): Truth[] {
  const known = new Map<Path | undefined, Truth>([[entry, true]]);
  return ends.map((end) => {
    let start = end;
    while (start && !known.has(start)) start = start.parent;
    let test = known.get(start) ?? true;
    for (const link of linksOf(end, start)) {
      test = and(test, link.test ?? true);
      known.set(link, test);
    }
    return test;
  });
}

/** Goes on from `entry`, under the condition that one of the paths `ends` was followed. */
export function resume(entry: Path | undefined, ends: readonly (Path | undefined)[]): void {
  const test = testsFrom(entry, ends).reduce(or);
  context.path = test === true ? entry : { parent: entry, kind: "remainder", test: test as Scalar };
}

/** Runs `body`, and gives the values with which it reaches `target`, if it can. */
export function gather(target: Target, body: Statement): unknown[] | undefined {
  const [entry, start] = [context.path, arrivals.length];
  targets.push(target);
  try {
    if (!body()) arrivals.push({ target, path: context.path, values: target.capture() });
  } catch (error) {
    if (arrivals.splice(start).length > 0) markUncatchable(error);
    context.path = entry;
    throw error;
  } finally {
    targets.pop();
  }
  const all = arrivals.splice(start);
  const own = all.filter((arrival) => arrival.target === target);
  for (const arrival of all) if (arrival.target !== target) arrivals.push(arrival);
  context.path = entry;
  const last = own.at(-1);
  if (!last) return undefined;
  const ends = own.map(({ path }) => path);
  if (own.length < all.length) resume(entry, ends);
  const tests = testsFrom(entry, ends.slice(0, -1));
  return tests.reduceRight(
    (later, test, k) =>
      own[k].values.map((value, i) => choose(test, value, later[i], target.names[i])),
    last.values,
  );
}

/** Runs a statement that `break` or `continue` leaves, at the current site. */
export function leavable(id: number, variables: Variables, body: Statement): boolean {
  const values = gather({ id, names: variables.names, capture: variables.get }, body);
  if (values) variables.set(values);
  return !values;
}

/** A labelled statement. */
export function block(
  site: string,
  id: number,
  body: Statement,
  variables = NO_VARIABLES,
): boolean {
  return at(site, () => leavable(id, variables, body));
}

/** The body of a function that has a `return` inside another statement. */
export function routine(site: string, body: Statement): unknown {
  const target: Target = { id: 0, names: ["the result"], capture: (taken) => [taken?.value] };
  return at(site, () => gather(target, body)?.[0]);
}
