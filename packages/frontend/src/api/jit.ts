import type { DType, Program, Tensor } from "@ein/core";
import { requireCallback, requireCount, typeError } from "../diagnostics/arguments.js";
import { counted } from "../diagnostics/describe.js";
import { chosenBackend } from "../run/backends.js";
import { makeJitted } from "../run/jitted.js";
import type { DescribedList, TypeSpec } from "../types/descriptors.js";
import type { InputFor } from "../types/inputs.js";
import type { Evaluated, RunOptions } from "../types/running.js";
import type { Lifted, Loose, Opaque, Plain, ScalarWith } from "../types/staging.js";
import { describedLayouts } from "../values/descriptors.js";

type Inputs<P extends readonly unknown[], Declared extends boolean> = {
  [K in keyof P]: InputFor<P[K], Declared>;
};

/** Inputs among which are scalars that may be constants, though their types do not say so. */
type InputsOrScalars<P extends readonly unknown[], Declared extends boolean> = {
  [K in keyof P]: InputFor<P[K], Declared> | Extract<P[K], ScalarWith<DType>>;
};

/** A compiled function of the staged parameters `P`, whose staged result is `R`. */
export interface Jitted<
  P extends readonly unknown[],
  R,
  TArray = Tensor,
  Declared extends boolean = false,
> {
  /** Runs on data. */
  (...inputs: Inputs<P, Declared>): Evaluated<R, TArray>;
  /** Given staged values, it is inlined into the program that is being built. */
  (...args: { [K in keyof P]: Loose<P[K]> }): Lifted<R>;
  /** Runs on data and constants. */
  (...inputs: InputsOrScalars<P, Declared>): Evaluated<R, TArray>;

  /** The program for these parameter types. A function with declared types needs none. */
  program(...types: TypeSpec[]): Program;

  /** Describes a run on these inputs: the program, its optimised form, and the generated code. */
  explain(...inputs: InputsOrScalars<P, Declared>): string;
}

/**
 * Compiles a staged function. It is traced once for each set of dtypes and ranks, and serves every
 * size. A plain number is a Float, so pass `int(3)` for an Int.
 *
 * @example
 * const dot = jit((u: Vec<Float>, v: Vec<Float>) => sum((i) => u.get(i).mul(v.get(i))));
 * dot([1, 2], [3, 4]); // 11
 */
export function jit<P extends readonly unknown[], R extends Plain | Opaque, TArray = Tensor>(
  f: (...params: P) => R,
  options?: RunOptions<TArray>,
): Jitted<P, R, TArray>;
/**
 * Compiles a staged function with declared parameter types, to which plain numbers convert.
 *
 * @example
 * const first = jit([t.vec(t.float), t.int], (v, n) => v.slice(0, n));
 * first([1, 2, 3], 2);
 */
export function jit<const S extends readonly TypeSpec[], R extends Plain | Opaque, TArray = Tensor>(
  types: S,
  f: (...params: DescribedList<S>) => R,
  options?: RunOptions<TArray>,
): Jitted<DescribedList<S>, R, TArray, true>;
export function jit(...args: unknown[]): unknown {
  const caller = { name: "jit", entry: jit };
  const declared = Array.isArray(args[0]) ? describedLayouts(caller, args[0]) : undefined;
  const skipped = declared ? 1 : 0;
  const [f, options] = args.slice(skipped);
  requireCallback(caller, f, "jit(f, options) or jit([types], f, options)");
  requireCount(caller, args.length, skipped + 1, skipped + 2);
  if (declared && f.length > declared.length) {
    const cause = `the function has ${counted(f.length, "parameter")}, but jit got ${counted(declared.length, "type")}`;
    throw typeError(caller, "argument-count", cause, "Pass one type for each parameter.");
  }
  return makeJitted(f, declared, chosenBackend(caller, options));
}
