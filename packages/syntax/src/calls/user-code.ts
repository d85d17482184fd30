/** Calls the user's functions, and explains the failures of those that were not transformed. */
import { EinError, EinTypeError } from "@ein/frontend";
import { at, context, isVector } from "../staging/context.js";
import { missingPlugin, refusal } from "../staging/errors.js";
import type { Callback, Vector } from "../staging/frontend.js";
import { markUncatchable } from "../staging/uncatchable.js";

/** The transform removes the directive, so a function that still starts with it has been missed. */
const DIRECTIVE = /\{(?:\s|\/\/.*\n|\/\*[^*]*\*\/|["']use strict["'];?)*["']use ein["']/;

const UNMARKED_FIX = 'Start the function, or its module, with "use ein".';

/** Calls this deep under staged conditions are taken as a recursion that only the data would end. */
const MOST_CALLS = 100;

let isAnyTransformed = false;
let stagedCalls = 0;
let callerPath: unknown;

/** Notes that the transform is set up. Each module that it has rewritten calls this. */
export function loaded(): void {
  isAnyTransformed = true;
}

/** Refuses a callback of `name` that needs the transform and has not had it. */
export function requireTransformed(name: string, f: unknown): void {
  if (!isAnyTransformed || DIRECTIVE.test(String(f))) throw missingPlugin(name);
}

/** Unmarked code would read `undefined` from these, and go on silently. */
const TRIPWIRES: PropertyDescriptorMap = Object.fromEntries(
  ["length", "0", "1", "2", "3"].map((key) => {
    function get(): never {
      const read = key === "length" ? ".length" : `[${key}]`;
      const cause = `a function that is not marked read ${read} of a staged array`;
      throw at(get, () => refusal("unmarked-function", "the read", cause, UNMARKED_FIX));
    }
    return [key, { get }];
  }),
);

function arm(vector: Vector): void {
  if (!Object.hasOwn(vector, "length")) Object.defineProperties(vector, TRIPWIRES);
}

/** The frontend tells unmarked code to use its methods. Here the fix is the directive. */
function explain(error: unknown, f: Callback): unknown {
  if (!(error instanceof EinError) || !error.code.startsWith("staged-as-")) return error;
  const source = String(f);
  if (DIRECTIVE.test(source)) return missingPlugin(f.name || "the function");
  if (source.includes("[native code]") && !f.name.startsWith("bound ")) return unsupported(f);
  const [cause, location] = error.message.split("\n");
  const message = `${cause}, in a function that is not marked\n${location}\n${UNMARKED_FIX}`;
  return markUncatchable(new EinTypeError("unmarked-function", message, { cause: error }));
}

/** The error for a built-in function that has no staged form. */
export function unsupported({ name }: Callback): Error {
  const fix = "Build arrays with array(f, n), or call the function for each element with ext.";
  const cause = `the built-in function ${name} cannot take a staged value`;
  return refusal("cannot-stage", name, cause, fix);
}

/** Calls `f`. Errors inside it find their own locations. */
export function runUserCode(f: Callback, receiver: unknown, args: readonly unknown[]): unknown {
  const { site, path } = context;
  if (stagedCalls >= MOST_CALLS) {
    const cause = "a function calls itself under a staged condition, so tracing it never ends";
    throw refusal("cannot-stage", f.name || "the call", cause, "Write the recursion as a loop.");
  }
  for (const arg of args) if (isVector(arg)) arm(arg);
  const depth = stagedCalls;
  // Only a call under a newer condition than its caller's is a step of such a recursion.
  const outer = callerPath;
  if (path !== outer && path?.kind !== "loop") stagedCalls++;
  callerPath = path;
  context.site = undefined;
  try {
    return Reflect.apply(f, receiver, args);
  } catch (error) {
    context.site = site;
    throw explain(error, f);
  } finally {
    context.site = site;
    stagedCalls = depth;
    callerPath = outer;
  }
}
