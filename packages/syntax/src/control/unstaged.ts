/** Guards the constructs that work only on plain values. */
import { at, conditions, isStaged } from "../staging/context.js";
import { refusal } from "../staging/errors.js";
import { isTracing } from "../staging/trace.js";
import { isUncatchable } from "../staging/uncatchable.js";
import { requireUsable } from "../staging/unusable.js";
import { writable } from "../staging/writes.js";

/** For each place that needs a plain value: what it is, and what to do instead. */
const PLACES = {
  text: ["a string or a property key", "Return the value, and use it after the program has run."],
  position: ["the position of a write", "Assign a changed copy to a variable: v = v.with(i, x)."],
  typedArray: [
    "a write to a typed array",
    "Build the array with array(f, n), or write to a JavaScript array.",
  ],
  keys: ["a for … in loop", "Use for … of, or count up to its length."],
  spread: [
    "a spread",
    "Reduce with maxOf or sum, join with concat, or read the elements by index.",
  ],
  module: ["a condition or loop outside any function", "Move it into a function."],
  suspends: [
    "a condition or loop in a function that has await or yield",
    "Move the formula into a function that has neither.",
  ],
  finally: [
    "a condition or loop in a function that jumps out of a try with a finally",
    "Move the formula into a function of its own.",
  ],
  switch: [
    "a condition or loop in a function whose switch cases share a declaration",
    "Declare the variable before the switch.",
  ],
  counter: [
    "a condition or loop in a function whose loop body both assigns and captures its counter",
    "Copy the counter to a const for the closure, or declare it before the loop.",
  ],
  callback: [
    "the result of the callback of a JavaScript array's filter, find or sort",
    "Keep every element and mask with ?:, or use argmax or sort from @ein/syntax.",
  ],
} as const;

/** A place that needs a plain value. */
export type Place = keyof typeof PLACES;

/** Gives `value`, unless it is staged. */
export function plain<T>(site: string, place: Place, value: T): T {
  requireUsable(value);
  if (!isStaged(value)) return value;
  const [what, fix] = PLACES[place];
  const cause = `a staged value is used in ${what}`;
  throw at(site, () => refusal("cannot-stage", "the expression", cause, fix));
}

/** Gives `target`, if a member of it may be assigned. A typed array has no room for a staged value. */
export function assignable<T>(site: string, target: T): T {
  writable(site, target);
  if (!ArrayBuffer.isView(target) || !isTracing()) return target;
  return new Proxy(target, {
    set: (array, key, value) => Reflect.set(array, key, plain(site, "typedArray", value)),
  });
}

/** Gives the operand of `throw`, unless only the running program could know whether to throw it. */
export function thrown(site: string, error: unknown): unknown {
  if (conditions().length === 0) return error;
  const fix =
    "Check the inputs before the call, return NaN or a flag, or throw from an ext function.";
  return at(site, () =>
    refusal("cannot-stage", "throw", "a throw is under a staged condition", fix),
  );
}

/** Starts a `catch`. What was thrown while staging is no event of the program, so it goes on up. */
export function caught(error: unknown): unknown {
  if (isTracing() && isUncatchable(error)) throw error;
  return error;
}
