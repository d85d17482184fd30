import { EinTypeError, type Expr } from "@ein/core";
import { type Caller, message } from "../diagnostics/caller.js";
import { typeName } from "../diagnostics/describe.js";
import { currentScope, requireInScope, type Scope } from "../trace/scope.js";
import type { Layout } from "./layout.js";

/** A scalar or vector that stands for part of a program. */
export abstract class Staged {
  readonly #leaves: readonly Expr[];
  readonly #madeIn: Scope | undefined = currentScope();

  constructor(
    readonly layout: Layout,
    leaves: readonly Expr[],
  ) {
    this.#leaves = leaves;
  }

  /** The IR of this value, which must not depend on a callback that has returned. */
  leaves(caller: Caller): readonly Expr[] {
    // While the scope that made a value is open, so is everything that the value depends on.
    if (this.#madeIn?.isOpen === false) requireInScope(caller, this.#leaves);
    return this.#leaves;
  }

  /** What `console.log` shows in Node. There is no value to show until the program runs. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `[staged ${typeName(this.layout)}]`;
  }

  [Symbol.toPrimitive](hint: string): never {
    const caller = { name: "the conversion", entry: this[Symbol.toPrimitive] };
    const [cause, fix] =
      hint === "string"
        ? [
            "a staged value was used as a string or as an index of a JavaScript array",
            "Write v.get(i) for v[i], and wrap(values).get(i) for a JavaScript array, or call .eval().",
          ]
        : [
            "a staged value was used with a JavaScript operator, Math function or array method",
            "Use x.add(y), x.mul(y), x.lt(y) and x.sqrt() for +, *, < and Math.sqrt, and wrap a JavaScript array.",
          ];
    throw new EinTypeError("staged-as-primitive", message(caller, cause, fix));
  }

  [Symbol.iterator](): never {
    const caller = { name: "the iteration", entry: this[Symbol.iterator] };
    const cause = "a staged value was iterated, but it has no elements until the program runs";
    const fix = "Loop with array, fold or sum, read with v.get(i), or call .eval().toArray().";
    throw new EinTypeError("staged-as-iterable", message(caller, cause, fix));
  }
}
