/** The callbacks that are running, which is all the state that tracing has. */
import {
  EinTypeError,
  type Expr,
  freeVariables,
  LIMITS,
  LimitError,
  type Variable,
} from "@ein/core";
import { type Caller, message } from "../diagnostics/caller.js";

/** What binds a variable: the index of an array, any other index, loop state, or a `jit`. */
export type Role = "array index" | "loop index" | "accumulator" | "parameter";

/** One lambda of the program, or the parameters of a `jit` function. */
export interface Scope {
  /** The function that opened it. */
  readonly owner: string;
  readonly parent: Scope | undefined;
  /** How many loops are open, this one included. */
  readonly depth: number;
  /** Variables on which a value must depend to be computed once for each step. */
  readonly anchors: readonly Variable[];
  isOpen: boolean;
}

/** How and where a variable is bound. */
export interface Binding {
  readonly role: Role;
  readonly scope: Scope;
}

const bindings = new WeakMap<Variable, Binding>();
let current: Scope | undefined;

/** The innermost open scope. */
export function currentScope(): Scope | undefined {
  return current;
}

/** The binding of a variable that the tracer made. */
export function bindingOf(variable: Variable): Binding | undefined {
  return bindings.get(variable);
}

/** Whether a variable's callback has returned. */
export function isClosed(variable: Variable): boolean {
  return bindings.get(variable)?.scope.isOpen === false;
}

/** Runs `trace` with the variables bound, and closes their scope whether it returns or throws. */
export function withScope<T>(
  caller: Caller,
  variables: Partial<Record<Role, readonly Variable[]>>,
  trace: () => T,
): T {
  const parent = current;
  const anchors = variables["array index"] ?? variables["loop index"] ?? variables.accumulator;
  const depth = (parent?.depth ?? 0) + (anchors ? 1 : 0);
  if (depth > LIMITS.nesting) {
    const cause = `loops are nested more than ${LIMITS.nesting} deep`;
    const fix = "Build inner arrays before the loops that read them, or repeat a step with fold.";
    throw new LimitError("too-deeply-nested", message(caller, cause, fix));
  }
  const scope: Scope = { owner: caller.name, parent, depth, anchors: anchors ?? [], isOpen: true };
  for (const role of Object.keys(variables) as Role[]) {
    for (const variable of variables[role] ?? []) bindings.set(variable, { role, scope });
  }
  current = scope;
  try {
    return trace();
  } finally {
    scope.isOpen = false;
    current = parent;
  }
}

/** The variables that keep a host call inside every open loop. */
export function openAnchors(): Variable[] {
  const anchors: Variable[] = [];
  for (let scope = current; scope; scope = scope.parent) anchors.unshift(...scope.anchors);
  return anchors;
}

/** Names a variable for an error, as "index i of array". */
export function describeVariable(variable: Variable): string {
  const binding = bindings.get(variable);
  if (!binding) return variable.name;
  const noun = binding.role.endsWith("index") ? "index" : binding.role;
  return `${noun} ${variable.name} of ${binding.scope.owner}`;
}

/** Refuses values that depend on a callback that has returned. */
export function requireInScope(caller: Caller, leaves: readonly Expr[]): void {
  for (const leaf of leaves) {
    const escaped = [...freeVariables(leaf)].find(isClosed);
    if (!escaped) continue;
    const cause = `${describeVariable(escaped)} is used outside its callback`;
    const fix = "Return the value from the callback. Do not keep it in an outer variable.";
    throw new EinTypeError("escaped-variable", message(caller, cause, fix));
  }
}
