/**
 * Decides which writes are safe. Staged code runs once however many times, or however seldom, the
 * program takes it, so it may only write to what was made under the same conditions and loops.
 */
import { at, context, isStaged, linksOf, type Path } from "./context.js";
import { refusal } from "./errors.js";
import { current, isTracing } from "./trace.js";
import { requireUsable } from "./unusable.js";

/** Where and when a variable or object was made. */
interface Birth {
  readonly path: Path | undefined;
  readonly time: number;
}

/** The birth of whatever marked code was not seen to make. */
const OUTSIDE: Birth = { path: undefined, time: 0 };

const births = new WeakMap<object, Birth>();
let clock = 0;
let oldestWritten = Infinity;

/** The birth of something made now. */
export function birth(): Birth {
  return { path: context.path, time: ++clock };
}

/** Notes that `value` has just been made. */
export function fresh<T>(value: T): T {
  if ((context.path || isTracing()) && value instanceof Object) births.set(value, birth());
  return value;
}

/** Whether `value` was made while a program was being built. */
export function isFresh(value: object): boolean {
  return births.has(value);
}

/** Runs `action`, which can ask whether it has so far written to anything older than itself. */
export function watchingWrites<T>(action: (hasWritten: () => boolean) => T): T {
  const [start, outer] = [clock, oldestWritten];
  oldestWritten = Infinity;
  try {
    return action(() => oldestWritten <= start);
  } finally {
    oldestWritten = Math.min(oldestWritten, outer);
  }
}

function admits({ path, time }: Birth): boolean {
  if (path !== context.path) return false;
  oldestWritten = Math.min(oldestWritten, time);
  return true;
}

function refuse(site: string, cause: string, fix: string): Error {
  return at(site, () => refusal("staged-write", "the write", cause, fix));
}

function whereabouts({ path }: Birth): string {
  const isInLoop = linksOf(context.path, path).some((link) => link.kind === "loop");
  return isInLoop ? "inside a staged loop" : "under a staged condition";
}

/** Gives `value`, if a closure may assign it to the variable `name`. */
export function captured<T>(site: string, name: string, born: Birth | undefined, value: T): T {
  if (admits(born ?? OUTSIDE)) return value;
  const cause = `the captured variable ${name} is assigned ${whereabouts(born ?? OUTSIDE)}`;
  const fix = "Assign only the function's own variables there, and return the new value.";
  throw refuse(site, cause, fix);
}

/** Gives `target`, if it may be changed. */
export function writable<T>(site: string, target: T): T {
  if (typeof target !== "object" && typeof target !== "function") return target;
  if (target === null) return target;
  requireUsable(target);
  const fix = "Make a new value and assign it to a variable: v = v.with(i, x), or p = { ...p, x }.";
  if (isStaged(target)) throw refuse(site, "an input or other staged array is written to", fix);
  if (current.trace?.copied.has(target)) {
    throw refuse(site, "an object is written to after a staged condition has chosen it", fix);
  }
  const born = births.get(target) ?? OUTSIDE;
  if (!admits(born)) {
    throw refuse(site, `an object from outside is written to ${whereabouts(born)}`, fix);
  }
  if (current.trace) current.trace.wrapped = new WeakMap();
  return target;
}

/** Refuses a call, such as `Math.random()`, that a staged loop would make once for all its steps. */
export function requireRepeatable(name: string): void {
  oldestWritten = 0;
  if (!linksOf(context.path).some((link) => link.kind === "loop")) return;
  const cause = `${name} is called inside a staged loop, where it would run only once`;
  throw refusal("cannot-stage", name, cause, "Pass its values in as an array, or call it by ext.");
}
