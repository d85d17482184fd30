import type { DType } from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describe } from "../diagnostics/describe.js";
import type { Described, Type, TypeSpec } from "../types/descriptors.js";
import type { Bool, Float, Float32, Int, Int64, ScalarByDType } from "../types/scalars.js";
import type { Mat, Nest, Vec } from "../types/vec.js";
import { Descriptor, describedLayout } from "../values/descriptors.js";
import { requireElement } from "../values/elements.js";
import { plainLayout, vecLayout } from "../values/layout.js";

// biome-ignore format: one case to a line
type AxesOfRank<R extends number, Axes extends unknown[] = []> =
  number extends R ? unknown[]
  : Axes["length"] extends R ? Axes
  : AxesOfRank<R, [...Axes, unknown]>;

/** The descriptors of types. Tuples and objects of them describe records. */
export interface Types {
  readonly float: Type<Float>;
  readonly float32: Type<Float32>;
  readonly int: Type<Int>;
  readonly int64: Type<Int64>;
  readonly bool: Type<Bool>;
  /** A vector of `element`. */
  vec<const S extends TypeSpec>(element: S): Type<Vec<Described<S>>>;
  /** A matrix of `element`. */
  mat<const S extends TypeSpec>(element: S): Type<Mat<Described<S>>>;
  /** An array of `element` with `rank` axes. */
  array<const S extends TypeSpec, R extends number>(
    element: S,
    rank: R,
  ): Type<Nest<Described<S>, AxesOfRank<R>>>;
}

function scalar<D extends DType>(dtype: D): Type<ScalarByDType[D]>;
function scalar(dtype: DType): unknown {
  return new Descriptor(plainLayout(dtype));
}

function arrayOf<T>(caller: Caller, element: unknown, rank: unknown): Type<T>;
function arrayOf(caller: Caller, element: unknown, rank: unknown): unknown {
  if (typeof rank !== "number" || !Number.isInteger(rank) || rank < 0) {
    const fix = "Pass a whole number of axes, as in t.array(t.float, 3).";
    throw typeError(caller, "invalid-type", `the rank is ${describe(rank)}`, fix);
  }
  const layout = describedLayout(caller, element);
  if (rank > 0) requireElement(caller, layout, rank);
  return new Descriptor(vecLayout(layout, rank));
}

/**
 * Describes types at run time, for `jit`, `ext`, `wrap` and `program`.
 *
 * @example
 * jit([t.vec(t.float), { scale: t.float, count: t.int }], (xs, { scale, count }) => …);
 */
export const t: Types = {
  float: scalar("f64"),
  float32: scalar("f32"),
  int: scalar("i32"),
  int64: scalar("i64"),
  bool: scalar("bool"),
  vec: (element) => arrayOf({ name: "t.vec", entry: t.vec }, element, 1),
  mat: (element) => arrayOf({ name: "t.mat", entry: t.mat }, element, 2),
  array: (element, rank) => arrayOf({ name: "t.array", entry: t.array }, element, rank),
};
