/** Brings data into marked code, and takes results out. */
import type { Described, RunOptions, Tensor, TypeSpec } from "@ein/frontend";
import { ein } from "../staging/frontend.js";
import { isRecord, mapFields } from "../values/records.js";
import { toFloats } from "../values/to-floats.js";
import { toVector } from "../values/tuples.js";
import { entry } from "./entry.js";
import type { Carried, Data, Evaluated, Nest, Numbers, Unstaged, Value, Vec } from "./types.js";

/** The type of `wrap`. */
interface Wrap {
  (input: Numbers): Vec;
  <const Shape extends readonly [number, ...number[]]>(input: {
    readonly data: ArrayLike<number>;
    readonly shape: Shape;
  }): Nest<number, Shape>;
  <T extends Data>(input: T): T extends readonly (infer Item)[] ? Vec<Carried<Item>> : Carried<T>;
  <const S extends TypeSpec>(input: unknown, type: S): Unstaged<Described<S>>;
}

/**
 * Makes a staged array of a Tensor, a strided view or any other input. Marked code reads JavaScript
 * arrays and typed arrays as they are, but only a staged array clamps a plain index.
 */
export const wrap: Wrap = entry((...args) => ein.wrap(...args));

/** Outside a program, `array` gives JavaScript arrays, so those are vectors here unless they are ragged. */
function toStaged(value: unknown): unknown {
  if (!isRecord(value)) return ArrayBuffer.isView(value) ? toVector(value) : value;
  const kinds = new Set(
    Object.values(value).map((item) => `${typeof item} ${Array.isArray(item) && item.length}`),
  );
  const isVector = Array.isArray(value) && kinds.size <= 1;
  return isVector ? toVector(value) : mapFields(value, toStaged);
}

/** Gives a value as `jit` would return it, with Tensors for its arrays. */
export const evaluate: <T extends Value, TArray = Tensor>(
  value: T,
  options?: RunOptions<TArray>,
) => Evaluated<T, TArray> = entry((value, options) =>
  ein.evaluate(toFloats(toStaged(value), ["i64"]), options),
);
