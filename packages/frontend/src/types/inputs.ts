import type { DType } from "@ein/core";
import type { Bool, ConstantMark, Float, Int, Int64, ScalarByDType } from "./scalars.js";
import type { Invalid, Lifted, Literal, LiteralFor, ScalarWith } from "./staging.js";
import type { AnyRank, IsAny, Nest, Vec, VecWith } from "./vec.js";

/** The typed arrays that have each dtype, or widen to it. */
interface Storage {
  f64: Float64Array;
  f32: Float32Array;
  i32: Int32Array | Int16Array | Uint16Array | Int8Array | Uint8Array | Uint8ClampedArray;
  i64: BigInt64Array | BigUint64Array | Uint32Array;
  bool: never;
}

/** The literals that have each dtype when no type is declared. */
interface OwnLiteral {
  f64: number;
  f32: never;
  i32: never;
  i64: bigint;
  bool: boolean;
}

interface Pixels {
  readonly data: Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}

/** Without a declared type, only the real thing is an image and not a record. */
interface ImageData extends Pixels {
  readonly colorSpace: string;
}

/** An array of TensorFlow.js or jax-js. Its dtype and rank are checked when it is passed. */
interface Managed {
  readonly shape: readonly number[];
  readonly dtype: string;
  dispose(): void;
}

/** A list whose length is not known to TypeScript. No tuple matches it. */
type AnyShape = readonly number[] & { readonly 0?: never };

/** A Tensor or a scijs `ndarray`. */
type View<D extends DType, Item, Axes extends number[]> = {
  readonly shape: Readonly<Axes> | AnyShape;
  readonly stride?: readonly number[];
  readonly offset?: number;
} & (
  | { readonly data: Storage[D] | readonly Item[] }
  | (D extends "bool" ? { readonly dtype: D; readonly data: Uint8Array } : never)
);

// biome-ignore format: one form to a line
type ArrayInput<D extends DType, Item, Axes extends number[], Image = ImageData> =
  | (Axes extends [number, ...infer Rest extends [number, ...number[]]] ? readonly ArrayInput<D, Item, Rest>[] : Storage[D] | readonly Item[])
  | View<D, Item, Axes>
  | { readonly selection: { readonly shape: AnyShape }; tolist(): unknown }
  | ([D, Axes["length"]] extends ["i32", 3] ? Image : never);

/** What a `jit` function takes for a parameter of type `T`. With `Declared` types, numbers convert. */
// biome-ignore format: one case to a line
export type InputFor<T, Declared extends boolean, Axes extends number[] = []> =
  IsAny<T> extends true ? unknown
  : T extends VecWith<infer E> ? InputFor<E, Declared, [...Axes, number]>
  : T extends ScalarWith<infer D> ? (
    Declared extends true ? Leaf<D, LiteralFor<D>, Axes, Pixels> : Leaf<D, OwnLiteral[D], Axes, ImageData>)
  : Declared extends true ? { readonly [K in keyof T]: InputFor<T[K], true, Axes> }
  : Axes extends [number, ...number[]] ? Invalid<"a vector of records needs jit(types, f)">
  : T extends readonly unknown[] ? { readonly [K in keyof T]: TupleField<T[K]> }
  : { readonly [K in keyof T]: InputFor<T[K], false> };

type Leaf<D extends DType, Item, Axes extends number[], Image> = Axes extends []
  ?
      | ([Item] extends [never]
          ? Invalid<"a number is a Float: pass int(3) or float32(3), or use jit(types, f)">
          : Item)
      | ConstantMark<D>
      | Managed
  : ArrayInput<D, Item, Axes, Image> | Managed;

/** Without declared types, a JavaScript array of numbers is a vector. */
type TupleField<T> =
  T extends ScalarWith<infer D> ? ConstantMark<D> : Invalid<"a tuple needs jit(types, f)">;

/** Anything that `wrap` takes. */
export type Input = Literal | object;

type DTypeOfStorage<Data> = { [D in DType]: Data extends Storage[D] ? D : never }[DType];

// biome-ignore format: one case to a line
type ElementOf<V> =
  V extends { readonly dtype: infer D extends DType } ? ScalarByDType[D]
  : V extends { readonly data: readonly (infer Item)[] } ? Lifted<Item>
  : V extends { readonly data: infer Data } ? ScalarByDType[DTypeOfStorage<Data>]
  : never;

/** The rows of a literal have distinct types, so they are taken together and not one by one. */
// biome-ignore format: one case to a line
type VecOfItems<Item> =
  [Item] extends [number] ? Vec<Float>
  : [Item] extends [boolean] ? Vec<Bool>
  : [Item] extends [bigint] ? Vec<Int64>
  : [Item] extends [readonly (infer Inner)[]] ? Vec<VecOfItems<Inner>>
  : Vec<Wrapped<Item>>;

/** The staged type of an input. */
// biome-ignore format: one case to a line
export type Wrapped<T> =
  IsAny<T> extends true ? T
  : T extends Literal | ScalarWith<DType> ? Lifted<T>
  : T extends VecWith<unknown> ? T
  : T extends Managed ? AnyRank
  : T extends ArrayBufferView ? Vec<ScalarByDType[DTypeOfStorage<T>]>
  : T extends readonly (infer Item)[] ? (
    [Extract<Item, ScalarWith<DType> | VecWith<unknown>>] extends [never] ? VecOfItems<Item> : { -readonly [K in keyof T]: Wrapped<T[K]> })
  : T extends { readonly data: ArrayLike<unknown>; readonly shape: infer Shape extends readonly number[] } ? Nest<ElementOf<T>, Shape>
  : T extends ImageData ? Vec<Vec<Vec<Int>>>
  : T extends { readonly selection: unknown; tolist(): unknown } ? AnyRank
  : { -readonly [K in keyof T]: Wrapped<T[K]> };
