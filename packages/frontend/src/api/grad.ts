import { requireCallback, requireCount, typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describe } from "../diagnostics/describe.js";
import { readOption } from "../diagnostics/options.js";
import { traceGradient, traceStop } from "../trace/gradients.js";
import type { Argnums, Differentiable, GradientOf, GradOptions } from "../types/gradients.js";
import type { Lifted, Opaque, Plain } from "../types/staging.js";

/**
 * The derivative of a staged function with one Float or Float32 result, by its first argument or by
 * those at `argnums`. It has the type and the shape of that argument, and is a staged function too.
 *
 * @example
 * const loss = (w: Vec<Float>) => sum((i) => w.get(i).pow(2));
 * jit(grad(loss))([1, 2]).toArray(); // [2, 4]
 */
export function grad<P extends readonly unknown[], const A extends Argnums = 0>(
  f: (...params: P) => Differentiable,
  options?: GradOptions<A>,
): (...args: P) => GradientOf<P, A>;
export function grad(...args: unknown[]): unknown {
  return derived({ name: "grad", entry: grad }, args, (_, gradient) => gradient);
}

/**
 * As `grad`, but the function gives `[value, gradient]`, and the two share their work.
 *
 * @example
 * const [error, slope] = valueAndGrad(loss)(weights);
 */
export function valueAndGrad<
  P extends readonly unknown[],
  R extends Differentiable,
  const A extends Argnums = 0,
>(
  f: (...params: P) => R,
  options?: GradOptions<A>,
): (...args: P) => [value: Lifted<R>, gradient: GradientOf<P, A>];
export function valueAndGrad(...args: unknown[]): unknown {
  return derived({ name: "valueAndGrad", entry: valueAndGrad }, args, (...both) => both);
}

/** The same value, which `grad` takes to be a constant. It may be a scalar, a vector or a record. */
export function stopGradient<T extends Plain>(value: T): Lifted<T>;
export function stopGradient<T extends Opaque>(value: T): T;
export function stopGradient(...args: unknown[]): unknown {
  const caller = { name: "stopGradient", entry: stopGradient };
  requireCount(caller, args.length, 1);
  return traceStop(caller, args[0]);
}

function derived(
  caller: Caller,
  given: readonly unknown[],
  choose: (value: unknown, gradient: unknown) => unknown,
): unknown {
  requireCount(caller, given.length, 1, 2);
  const [f, options] = given;
  requireCallback(caller, f, `${caller.name}(f, { argnums })`);
  const argnums = readOption(caller, options, "argnums") ?? 0;
  const positions = positionsIn(caller, argnums);
  const staged = (...args: unknown[]): unknown => {
    const [value, gradients] = traceGradient(
      { name: caller.name, entry: staged },
      f,
      positions,
      args,
    );
    return choose(value, Array.isArray(argnums) ? gradients : gradients[0]);
  };
  // `jit` and `map` read these for the number and the names of the parameters.
  return Object.defineProperties(staged, {
    length: { value: f.length },
    toString: { value: () => f.toString() },
  });
}

function positionsIn(caller: Caller, argnums: unknown): number[] {
  const positions = [argnums].flat();
  const isPosition = (value: unknown): value is number =>
    Number.isInteger(value) && Number(value) >= 0;
  if (positions.every(isPosition)) return positions;
  const fix = "Pass the position of an argument, counting from 0, or a list of positions.";
  throw typeError(caller, "bad-option", `argnums is ${describe(argnums)}`, fix);
}
