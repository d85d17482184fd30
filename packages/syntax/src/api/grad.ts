import type { GradOptions } from "@ein/frontend";
import { apply } from "../calls/apply.js";
import { standIn } from "../calls/stand-in.js";
import { requireTransformed } from "../calls/user-code.js";
import { type Callback, ein } from "../staging/frontend.js";
import { toResult } from "../values/convert.js";
import { holdsStaged } from "../values/records.js";
import { toFloats } from "../values/to-floats.js";
import { builder, entry } from "./entry.js";

type Argnums = number | readonly number[];

/** The gradient has the type of its argument. */
type GradientOf<P extends readonly unknown[], A> = A extends number
  ? P[A]
  : { -readonly [K in keyof A]: A[K] extends number ? P[A[K]] : never };

/** The type of `grad`. */
type Grad = <P extends readonly unknown[], const A extends Argnums = 0>(
  f: (...params: P) => number,
  options?: GradOptions<A>,
) => (...args: P) => GradientOf<P, A>;

/** The type of `valueAndGrad`. */
type ValueAndGrad = <P extends readonly unknown[], const A extends Argnums = 0>(
  f: (...params: P) => number,
  options?: GradOptions<A>,
) => (...args: P) => [value: number, gradient: GradientOf<P, A>];

/** A number has a derivative even while it happens to be held as an integer. */
function toReal(value: unknown): unknown {
  return toFloats(value, ["i32", "i64"]);
}

function derivative<F>(name: "grad" | "valueAndGrad"): F {
  return entry((...given) => {
    const [f, ...options] = given as [Callback, GradOptions?];
    if (typeof f !== "function") return ein[name](...given);
    const traced: Callback = (...args) => toReal(apply(f, undefined, args));
    const derived = ein[name](standIn(f, f.length, traced), ...options);
    const positions = [options[0]?.argnums ?? 0].flat();
    const call: Callback = builder(name, (...args) => {
      requireTransformed(name, f);
      return derived(
        ...args.map((arg, at) => (positions.includes(at) ? toReal(toResult(arg)) : arg)),
      );
    });
    return standIn(f, f.length, call);
  });
}

/**
 * The derivative of a marked function that gives one number, by its first argument or by those at
 * `argnums`. It has the shape of that argument.
 *
 * @example
 * const loss = (w: number[]) => sum((i) => w[i] ** 2);
 * jit(grad(loss))([1, 2]).toArray(); // [2, 4]
 */
export const grad: Grad = derivative("grad");

/** As `grad`, but the function gives `[value, gradient]`, and the two share their work. */
export const valueAndGrad: ValueAndGrad = derivative("valueAndGrad");

/** The same value, which `grad` takes to be a constant. */
export const stopGradient: <T>(value: T) => T = entry((value) =>
  holdsStaged(value) ? ein.stopGradient(toResult(value)) : value,
);
