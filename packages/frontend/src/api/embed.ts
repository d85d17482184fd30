import {
  build,
  type CheckSite,
  type Expr,
  freeVariables,
  type SizeRule,
  type Variable,
} from "@ein/core";
import { type Caller, locate } from "../diagnostics/caller.js";
import { checked } from "../sizes/checks.js";
import { resolve } from "../sizes/infer.js";
import { embedders } from "../trace/embedder.js";
import { bindingOf, currentScope } from "../trace/scope.js";
import type { Bool, Float, Int } from "../types/scalars.js";
import { conformScalar } from "../values/flatten.js";
import { Staged } from "../values/staged.js";
import { StagedScalar } from "../values/staged-scalar.js";

/** What another notation, built on this API, knows about the call in progress. */
export interface Embedder {
  /** The user's place in the source as "file:line:column", or the function that the user called. */
  site(): string | ((...args: never[]) => unknown) | undefined;
  /** The conditions of the branches that are being traced. */
  conditions(): readonly Bool[];
}

/** What an embedder may ask of the tracer. `name` is what errors call the operation. */
export interface Tracer {
  /** Whether `value` is a staged scalar or vector. */
  isStaged(value: unknown): boolean;
  /** Whether a callback is being traced. */
  isTracing(): boolean;
  /** The call in progress, as "sum (src/model.ts:12:19)". */
  locate(name: string): string;
  /** The first of `sizes`, which raises a `ShapeError` if they break the rule. */
  check(name: string, rule: SizeRule, sizes: Int[], text: Omit<CheckSite, "location">): Int;
  /** A way to read `value` after its callbacks have returned. It fails if the value varies in them. */
  keep(value: Float): () => Float | undefined;
}

/**
 * Connects another notation, such as that of `@ein/syntax`, to the tracer. Errors then point at the
 * embedder's site, and sizes are not checked in branches that it says are not taken.
 */
export function embed(embedder: Embedder): Tracer;
export function embed(embedder: Embedder): unknown {
  embedders.push({
    site: () => embedder.site(),
    guard: (caller, size, harmless) => guarded(caller, embedder.conditions(), size, harmless),
  });
  const named = (name: string): Caller => ({ name, entry: embed });
  return {
    isStaged: (value: unknown) => value instanceof Staged,
    isTracing: () => currentScope() !== undefined,
    locate: (name: string) => locate(named(name)),
    check(name: string, rule: SizeRule, sizes: unknown[], text: Omit<CheckSite, "location">) {
      const leaves = sizes.map((size) => conformScalar(named(name), "a size", size, "i32"));
      return new StagedScalar(checked(named(name), rule, leaves, text));
    },
    keep(value: unknown) {
      const leaf = conformScalar(named("keep"), "the value", value, "f64");
      return () => {
        const outside = resolve(named("keep"), leaf);
        return outside && new StagedScalar(outside);
      };
    },
  };
}

/** Conditions that vary more than the two sizes are left out, since they would make arrays jagged. */
function guarded(caller: Caller, conditions: readonly Bool[], size: Expr, harmless: Expr): Expr {
  let program = currentScope();
  while (program?.anchors.length) program = program.parent;
  const isSteady = (variable: Variable): boolean =>
    bindingOf(variable)?.scope === program ||
    (variable.type.rank === 0 && [size, harmless].some((x) => freeVariables(x).has(variable)));
  return conditions
    .map((condition) => conformScalar(caller, "a condition", condition, "bool"))
    .filter((condition) => [...freeVariables(condition)].every(isSteady))
    .reduce((inner: Expr, condition) => build.select(condition, inner, harmless), size);
}
