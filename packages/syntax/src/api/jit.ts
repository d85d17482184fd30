import type { Described, Program, RunOptions, Tensor, TypeSpec } from "@ein/frontend";
import { apply } from "../calls/apply.js";
import { requireTransformed } from "../calls/user-code.js";
import { refusal } from "../staging/errors.js";
import { type Callback, ein } from "../staging/frontend.js";
import { isTracing } from "../staging/trace.js";
import { holdsStaged } from "../values/records.js";
import { entry } from "./entry.js";
import { compile } from "./program.js";
import type { Evaluated, InputFor, Unstaged, Value } from "./types.js";

type Inputs<P extends readonly unknown[]> = { [K in keyof P]: InputFor<P[K]> };

/** A compiled function of the parameters `P`, whose result in marked code is `R`. */
export interface Jitted<P extends readonly unknown[], R, TArray = Tensor> {
  /** Runs on data. Given staged values, it is inlined into the program that is being built. */
  (...inputs: Inputs<P>): Evaluated<R, TArray>;

  /** The program for these parameter types. A function with declared types needs none. */
  program(...types: TypeSpec[]): Program;

  /** Describes a run on these inputs: the program, its optimised form, and the generated code. */
  explain(...inputs: Inputs<P>): string;
}

type Declared<S extends readonly TypeSpec[]> = {
  -readonly [K in keyof S]: Unstaged<Described<S[K]>>;
};

/** The type of `jit`. */
interface Jit {
  <P extends readonly unknown[], R extends Value, TArray = Tensor>(
    f: (...params: P) => R,
    options?: RunOptions<TArray>,
  ): Jitted<P, R, TArray>;
  <const S extends readonly TypeSpec[], R extends Value, TArray = Tensor>(
    types: S,
    f: (...params: Declared<S>) => R,
    options?: RunOptions<TArray>,
  ): Jitted<Declared<S>, R, TArray>;
}

/** Marked code would compute with these as numbers, and round them. */
function refuseBigInt(input: unknown): void {
  const isArray = input instanceof BigInt64Array || input instanceof BigUint64Array;
  if (typeof input !== "bigint" && !isArray) return;
  const fix = "Convert it to numbers, or use the Int64 of @ein/frontend.";
  throw refusal("input-type", "jit", "marked code has no bigint, but an input holds one", fix);
}

/**
 * Compiles a marked function. It is traced once for each set of dtypes and ranks, and serves every
 * size. Types may be declared first, as in `jit([t.vec(t.int), t.int], f)`, and must be for an array
 * of records, which is passed as a record of arrays.
 *
 * @example
 * const dot = jit((u: number[], v: number[]) => {
 *   "use ein";
 *   return sum((i) => u[i] * v[i]);
 * });
 * dot([1, 2], [3, 4]); // 11
 */
export const jit: Jit = entry((...args) => {
  const position = Array.isArray(args[0]) ? 1 : 0;
  const f = args[position] as Callback;
  if (typeof f !== "function") return ein.jit(...args);
  const compiled = compile(args.slice(0, position), f, args.slice(position + 1));
  let isTransformed = false;
  const checking = (work: Callback): Callback =>
    entry((...inputs) => {
      if (!isTransformed) requireTransformed(f.name || "the jit function", f);
      isTransformed = true;
      inputs.forEach(refuseBigInt);
      return work(...inputs);
    });
  const jitted = checking((...inputs) =>
    isTracing() && holdsStaged(inputs) ? apply(f, undefined, inputs) : compiled(...inputs),
  );
  Object.defineProperties(jitted, { length: { value: compiled.length }, name: { value: f.name } });
  const [program, explain] = [compiled.program, compiled.explain].map(checking);
  return Object.assign(jitted, { program, explain });
});
