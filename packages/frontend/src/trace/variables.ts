import { build, type Variable } from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { counted } from "../diagnostics/describe.js";
import { type Callback, parameterNames } from "../diagnostics/parameters.js";
import { type Layout, leafPaths, leafTypes } from "../values/layout.js";
import { unflatten } from "../values/unflatten.js";
import { currentScope } from "./scope.js";

const INDEX_NAMES = "ijklmn";

/** A new index. Without a name from the user it gets one by its depth, `ahead` loops further in. */
export function indexVariable(name?: string, ahead = 0): Variable {
  const depth = (currentScope()?.depth ?? 0) + ahead;
  return build.variable(name ?? INDEX_NAMES[depth] ?? `i${depth}`, build.type("i32"));
}

/** An argument for a callback: one variable for each leaf, and the value that they make up. */
export interface Placeholder {
  readonly variables: readonly Variable[];
  /** Call it inside the variables' scope, so that the value knows where it was made. */
  value(): unknown;
}

/** What to call an argument. A destructured object has no name, so its keys serve alone. */
export function placeholderName(
  layout: Layout,
  given: string | undefined,
  fallback: string,
): string {
  return given ?? (layout.kind === "record" ? "" : fallback);
}

/** Makes an argument of type `layout`. */
export function placeholder(
  layout: Layout,
  given: string | undefined,
  fallback: string,
): Placeholder {
  const name = placeholderName(layout, given, fallback);
  const paths = leafPaths(layout, name);
  const variables = leafTypes(layout).map((type, at) => build.variable(paths[at], type));
  return { variables, value: () => unflatten(layout, variables, { name, axis: 0 }) };
}

/** The names of the parameters of a callback that is given `count` arguments, as in `usage`. */
export function callbackNames(
  caller: Caller,
  f: Callback,
  count: number,
  usage: string,
): (string | undefined)[] {
  if (f.length <= count) return parameterNames(f);
  const given = counted(count, "argument");
  const cause = `${caller.name} gives its callback ${given}, but the callback takes ${f.length}`;
  throw typeError(caller, "argument-count", cause, `Call it as ${usage}.`);
}
