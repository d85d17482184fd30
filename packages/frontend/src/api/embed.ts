import type { CheckSite, SizeRule } from "@ein/core";
import { type Caller, locate } from "../diagnostics/caller.js";
import { checked } from "../sizes/checks.js";
import { resolve } from "../sizes/infer.js";
import { type Embedder, embedders } from "../trace/embedder.js";
import { currentScope } from "../trace/scope.js";
import type { Float, Int } from "../types/scalars.js";
import { conformScalar } from "../values/flatten.js";
import { Staged } from "../values/staged.js";
import { StagedScalar } from "../values/staged-scalar.js";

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
  embedders.push(embedder);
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
