import type { ScalarWith } from "./staging.js";

/** Which arguments to differentiate by: a position, or a list of them. */
export type Argnums = number | readonly number[];

/** The options of `grad` and `valueAndGrad`. */
export interface GradOptions<A extends Argnums = Argnums> {
  /** The position of the argument, from 0, which is the default. A list gives a tuple of gradients. */
  readonly argnums?: A;
}

/** What a function must return to have a gradient. */
export type Differentiable = ScalarWith<"f64" | "f32"> | number;

/** The gradient has the type of its argument. It is conditional so that it never decides `A`. */
export type GradientOf<P extends readonly unknown[], A> = [A] extends [infer B] ? At<P, B> : never;

type At<P extends readonly unknown[], A> = A extends number
  ? P[A]
  : { -readonly [K in keyof A]: A[K] extends number ? P[A[K]] : never };
