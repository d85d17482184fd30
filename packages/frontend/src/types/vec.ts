import type { Tensor } from "@ein/core";
import type { Evaluated, RunOptions } from "./running.js";
import type { AnyScalar, Int } from "./scalars.js";
import type { Index, Invalid, Lifted, Loose, Plain } from "./staging.js";

declare const element: unique symbol;

/** Matches any Vec by its element alone, which is far cheaper than comparing methods. */
export interface VecWith<T> {
  readonly [element]: T;
}

// Methods with computed result types read the element from `this`, which keeps Vec covariant.
/** A staged vector of scalars, vectors or records. */
export interface Vec<out T> extends VecWith<T> {
  /**
   * The element at these indices, each clamped to its axis. `":"` keeps an axis, so
   * `a.get(":", j)` is a column. An index that is used directly takes its size from the axis.
   */
  get<E, Keys extends readonly [Index | ":", ...(Index | ":")[]]>(
    this: VecWith<E>,
    ...indices: Keys & NoInfer<Fits<VecWith<E>, Keys>>
  ): Indexed<VecWith<E>, Keys>;

  /** The element at `index`, or `fallback` where that is out of range. */
  getOr(index: Index, fallback: Loose<T>): T;

  /** The size of an axis, the first by default. */
  size(axis?: number): Int;

  /** Combines `init` and the elements in order. `op` must be associative. */
  reduce(init: Loose<T>, op: (left: T, right: T) => Loose<T>): T;

  /** The running results of `reduce`, one for each element. */
  scan(init: Loose<T>, op: (left: T, right: T) => Loose<T>): Vec<T>;

  /** A copy with one element replaced, or unchanged where the index is out of range. */
  with(index: Index, value: Loose<T>): Vec<T>;
  /** A copy with the element at several indices replaced, as in `m.with([i, j], x)`. */
  with<E, Keys extends readonly [Index, ...Index[]]>(
    this: VecWith<E>,
    indices: Keys & NoInfer<Fits<VecWith<E>, Keys>>,
    value: NoInfer<Loose<Indexed<VecWith<E>, Keys>>>,
  ): Vec<T>;

  /** The vector of `f(element, index)`. */
  map<U extends Plain>(f: (element: T, index: Int) => U): Vec<Lifted<U>>;
  map<U extends object>(f: (element: T, index: Int) => U): Vec<U>;

  /** The elements from `start` up to `end`. A negative position counts from the end. */
  slice(start?: Index, end?: Index): Vec<T>;

  /** This vector followed by the others. */
  concat(...others: Vec<T>[]): Vec<T>;

  /** The scalars in ascending order, NaN last. */
  sort(this: VecWith<AnyScalar>): Vec<T>;

  /** The positions that sort the scalars: ascending and stable, NaN last. */
  argsort(this: VecWith<AnyScalar>): Vec<Int>;

  /** Computes the vector: a Tensor, or a record of Tensors if the elements are records. */
  eval<E, TArray = Tensor>(
    this: VecWith<E>,
    options?: RunOptions<TArray>,
  ): Evaluated<VecWith<E>, TArray>;
}

/** A staged matrix: a vector of rows. */
export type Mat<T> = Vec<Vec<T>>;

/** One `Vec` around `T` for each entry of `Axes`. */
// biome-ignore format: one case to a line
export type Nest<T, Axes> =
  Axes extends readonly [] ? T
  : Axes extends readonly [unknown, ...infer Rest] ? Vec<Nest<T, Rest>>
  : AnyRank;

/** An array whose rank is known only at run time, where its uses are checked. */
// biome-ignore lint/suspicious/noExplicitAny: nothing else admits every number of indices
export type AnyRank = Vec<any>;

/** Whether `T` is `any`. */
export type IsAny<T> = 0 extends 1 & T ? true : false;

/** What is left of `V` after indexing. */
// biome-ignore format: one case to a line
export type Indexed<V, Keys> =
  Keys extends readonly [] ? V
  : IsAny<V> extends true ? V
  : [V, Keys] extends [VecWith<infer E>, readonly [infer Key, ...infer Rest]]
    ? (Key extends ":" ? Vec<Indexed<E, Rest>> : Indexed<E, Rest>)
  : never;

// biome-ignore format: one case to a line
type Fits<V, Keys> =
  Keys extends readonly [] ? unknown
  : IsAny<V> extends true ? unknown
  : [V, Keys] extends [VecWith<infer E>, readonly [unknown, ...infer Rest]] ? Fits<E, Rest>
  : Invalid<"there are more indices than the array has axes">;
