/** `if`, `switch`, `?:` and the logical operators. A staged test runs both sides and chooses. */
import { and, isTruth, not, or, type Truth, truthy } from "../numbers/logic.js";
import { areEqual } from "../numbers/operators.js";
import { at, context, inside, isOperand, isScalar, type Path } from "../staging/context.js";
import type { Scalar } from "../staging/frontend.js";
import { requireUsable } from "../staging/unusable.js";
import { choose } from "../values/choose.js";
import { absentWith, mayBeAbsent, notePresence, presenceOf } from "../values/presence.js";
import { NOTHING } from "../values/shape.js";
import {
  arrivals,
  leavable,
  NO_VARIABLES,
  resume,
  type Statement,
  type Variables,
} from "./jumps.js";

/** How one side of a branch ends. */
interface Side {
  readonly result: unknown;
  readonly values: unknown[];
  readonly path: Path | undefined;
}

type Thunk = () => unknown;

function runSides(
  test: Scalar,
  sides: readonly (Thunk | undefined)[],
  variables: Variables,
): Side[] {
  const before = variables.get();
  return [test, not(test)].map((holds, side) =>
    inside("branch", holds, () => {
      variables.set(before);
      const result = sides[side]?.();
      return { result, values: variables.get(), path: context.path };
    }),
  );
}

function merge(test: Scalar, [a, b]: readonly Side[], { names, set }: Variables): void {
  set(b ? a.values.map((value, i) => choose(test, value, b.values[i], names[i])) : a.values);
}

/** An `if` statement, at the current site. */
export function fork(
  test: Truth,
  yes: Statement,
  no?: Statement,
  variables = NO_VARIABLES,
): boolean {
  if (typeof test === "boolean") return (test ? yes() : no?.()) === true;
  const pending = arrivals.length;
  const live = runSides(test, [yes, no], variables).filter((side) => side.result !== true);
  if (live.length === 0) return true;
  merge(test, live, variables);
  const ends = live.map(({ path }) => path);
  if (arrivals.length > pending) resume(context.path, ends);
  return false;
}

/** An `if` statement. */
export function branch(
  site: string,
  test: unknown,
  yes: Statement,
  no?: Statement,
  variables?: Variables,
): boolean {
  if (typeof test === "boolean") return fork(test, yes, no);
  return at(site, () => fork(truthy(test), yes, no, variables));
}

/** `test ? yes() : no()`, at the current site. */
export function select(test: Truth, yes: Thunk, no: Thunk, variables = NO_VARIABLES): unknown {
  if (typeof test === "boolean") return test ? yes() : no();
  const sides = runSides(test, [yes, no], variables);
  merge(test, sides, variables);
  return choose(test, sides[0].result, sides[1].result, "the value");
}

/** `test ? yes() : no()` */
export function conditional(
  site: string,
  test: unknown,
  yes: Thunk,
  no: Thunk,
  variables?: Variables,
): unknown {
  return at(site, () => select(truthy(test), yes, no, variables));
}

/** `left` where it `isKept`, and otherwise `right()`, which may itself be out of range. */
function orElse(isKept: Truth, left: unknown, right: Thunk, variables?: Variables): unknown {
  let fallback: unknown;
  const otherwise = (): unknown => {
    fallback = right();
    return fallback;
  };
  const value = select(isKept, () => left, otherwise, variables);
  if (isScalar(isKept) && mayBeAbsent(fallback) && value !== fallback) {
    notePresence(value, () => isKept.or(presenceOf(fallback) ?? true));
  }
  return value;
}

/** `left && right()`, `left || right()` or `left ?? right()` */
export function logical(
  site: string,
  op: string,
  left: unknown,
  right: Thunk,
  variables?: Variables,
): unknown {
  return at(site, () => {
    requireUsable(left);
    if (op === "??") {
      const isPresent = presenceOf(left);
      return isPresent ? orElse(isPresent, left, right, variables) : (left ?? right());
    }
    const test = truthy(left);
    if (op === "||") return orElse(test, left, right, variables);
    if (isScalar(left) || !mayBeAbsent(left)) return select(test, right, () => left, variables);
    // `rows[i] && rows[i][j]`, where a falsy value of the right type stands for `undefined`.
    const part = select(test, right, () => NOTHING, variables);
    const falsy = isTruth(part) ? false : isOperand(part) ? 0 : NOTHING;
    return absentWith(left, choose(test, part, falsy, "the value"));
  });
}

/** `target?.…`, where `rest` is the remainder of the chain. */
export function optional(target: unknown, rest: (target: unknown) => unknown): unknown {
  return target === undefined || target === null ? undefined : absentWith(target, rest(target));
}

/** One clause of a `switch`. The default has no test. */
type Clause = readonly [test: Thunk | undefined, body: Statement];

/** A `switch`: each clause runs if it, or one before it, is the first to match. */
export function cases(
  site: string,
  id: number,
  value: unknown,
  clauses: readonly Clause[],
  variables = NO_VARIABLES,
): boolean {
  return at(site, () => {
    let found: Truth = false;
    const starts = clauses.map(([test]): Truth => {
      if (!test) return false;
      const matches = (): Truth => areEqual(value, test());
      const isFirst = select(found, () => false, matches, variables) as Truth;
      found = or(found, isFirst);
      return isFirst;
    });
    const fallback = clauses.findIndex(([test]) => !test);
    return leavable(id, variables, () =>
      clauses.some(([, body], position) => {
        const [earlier, later] = [starts.slice(0, position + 1), starts.slice(position + 1)];
        const isAfterDefault = fallback >= 0 && position >= fallback;
        const runs = isAfterDefault ? later.map(not).reduce(and, true) : earlier.reduce(or);
        return fork(runs, body, undefined, variables);
      }),
    );
  });
}
