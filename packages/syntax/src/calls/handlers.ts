/** The pieces from which the handlers of built-in functions are made. */
import { context, isStaged } from "../staging/context.js";
import type { Callback } from "../staging/frontend.js";
import { fresh } from "../staging/writes.js";
import { lists } from "../values/records.js";
import { runUserCode, unsupported } from "./user-code.js";

/** Calls the built-in `f`. `runUserCode` is the handler that just calls it. */
export type Handler = (f: Callback, receiver: unknown, args: readonly unknown[]) => unknown;

/** A built-in function, and its handler. */
export type Entry = readonly [unknown, Handler];

/** The entries for some methods of each of `owners`. Spaces separate the `names`. */
export function methods(owners: readonly object[], names: string, handler: Handler): Entry[] {
  return owners.flatMap((owner) =>
    names.split(" ").map((name): Entry => [Reflect.get(owner, name), handler]),
  );
}

/** The site of the call. Only marked code calls built-ins through their handlers. */
export function callSite(): string {
  return context.site as string;
}

/** Uses `staged` if an argument is staged. */
export function onStaged(staged: Handler, otherwise: Handler = runUserCode): Handler {
  return (f, receiver, args) => (args.some(isStaged) ? staged : otherwise)(f, receiver, args);
}

/** For a function that has no staged form. */
export function refuse(f: Callback): never {
  throw unsupported(f);
}

/** For a function that makes a new array, which the code around the call may then change. */
export function making(handler: Handler = runUserCode): Handler {
  return (f, receiver, args) => {
    const made = fresh(handler(f, receiver, args));
    if (Array.isArray(made)) lists.add(made);
    return made;
  };
}
