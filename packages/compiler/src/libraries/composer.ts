import { type DType, isFloat, SCALAR_OPS, UnsupportedError } from "@ein/core";
import { toElement } from "@ein/core/internal";
import { floatRecipes } from "./float-recipes.js";
import { integerRecipes, intRecipes } from "./integer-recipes.js";
import type { PrimitiveOp, Primitives } from "./primitives.js";

/** An array within a recipe. */
export interface Term<A> {
  readonly array: A;
  readonly dtype: DType;
}

/**
 * Applies an operation, or a call of the library that keeps the dtype of its last operand. A number
 * takes the dtype of the array beside it, or else that of the recipe's operands.
 */
export type Compose<A> = (
  f: PrimitiveOp | ((...args: A[]) => A),
  ...args: (Term<A> | number)[]
) => Term<A>;

/** An operation written in terms of others. What it makes on the way is disposed of. */
export interface Recipe<A> {
  compose(c: Compose<A>, ...args: Term<A>[]): Term<A>;
}

/** Recipes that serve any library. */
export type Recipes = Partial<
  Record<PrimitiveOp, <A>(c: Compose<A>, x: Term<A>, y: Term<A>) => Term<A>>
>;

const CASTS: Readonly<Record<string, DType>> = {
  toF64: "f64",
  toF32: "f32",
  toI32: "i32",
  toI64: "i64",
};

/** Runs a group of calls, and disposes of all that they make but the result. */
export class Composer<A> {
  private readonly made: A[] = [];

  private constructor(readonly library: Primitives<A>) {}

  /** The result of `body`, which becomes the caller's. */
  static run<A>(library: Primitives<A>, body: (composer: Composer<A>) => A): A {
    const composer = new Composer(library);
    const { made } = composer;
    try {
      const result = body(composer);
      const at = made.lastIndexOf(result);
      if (at >= 0) return made.splice(at, 1)[0];
      return library.retain ? library.retain(result) : result;
    } finally {
      for (const array of made) library.dispose?.(array);
    }
  }

  /** Takes charge of a new array. */
  own(array: A): A {
    this.made.push(array);
    return array;
  }

  /** The way to apply operations, where numbers with no array beside them have this dtype. */
  on(usual: DType): Compose<A> {
    return (f, ...args) => {
      const first = f === "select" ? 1 : 0;
      const dtype = args.slice(first).find((arg) => typeof arg !== "number")?.dtype ?? usual;
      const terms = args.map((arg) => (typeof arg === "number" ? this.constant(dtype, arg) : arg));
      return this.apply(f, terms, dtype);
    };
  }

  private constant(dtype: DType, value: number): Term<A> {
    const exact = dtype === "bool" ? value !== 0 : (toElement(dtype, value) ?? value);
    return { array: this.own(this.library.full(dtype, [], exact)), dtype };
  }

  private apply(f: Parameters<Compose<A>>[0], terms: Term<A>[], dtype: DType): Term<A> {
    const arrays = terms.map(({ array }) => array);
    if (typeof f === "function") return { array: this.own(f(...arrays)), dtype };
    if (CASTS[f] === dtype) return terms[0];
    const result = (f !== "select" && f !== "quot" && SCALAR_OPS[f].result) || dtype;
    const entry = this.library.elementwise(f, dtype);
    if (typeof entry === "function") return { array: this.own(entry(...arrays)), dtype: result };
    const recipes = isFloat(dtype) ? floatRecipes : dtype === "i64" ? integerRecipes : intRecipes;
    const compose: Recipe<A>["compose"] | undefined = entry?.compose ?? recipes[f];
    if (!compose) throw unsupported(f, dtype);
    // In a group of its own, so that its temporaries do not outlive it.
    const array = Composer.run(this.library, (inner) => compose(inner.on(dtype), ...terms).array);
    return { array: this.own(array), dtype: result };
  }
}

/** The error for an operation that a library neither has nor can compose. */
export function unsupported(f: string, dtype: DType): UnsupportedError {
  return new UnsupportedError(
    "unsupported-operation",
    `this backend's library cannot compute ${f} on ${dtype}\n` +
      "Call a function of your own with ext, or use wasm().",
  );
}
