/** The types of marked code: numbers, booleans and readonly arrays. */
import type {
  Bool,
  Evaluated as ByFrontend,
  Constant,
  Float,
  Float32,
  Int,
  Vec as Staged,
  Tensor,
} from "@ein/frontend";

/** An array in marked code. It is readonly: make a changed copy with `v.with(i, x)`. */
export type Vec<T = number> = readonly T[];

/** An array of rows. */
export type Mat<T = number> = Vec<Vec<T>>;

/** Any value. As a constraint, it makes TypeScript infer `[a, b]` as a tuple. */
export type Value = number | boolean | object | readonly [] | { readonly [key: string]: Value };

/** Numbers and booleans, in arrays, tuples and object literals. */
export type Data =
  number | boolean | readonly [] | readonly Data[] | { readonly [key: string]: Data };

/** `T` as a loop carries it: literals are widened, and arrays are readonly. */
// biome-ignore format: one case to a line
export type Carried<T> =
  T extends number ? number
  : T extends boolean ? boolean
  : { readonly [K in keyof T]: Carried<T[K]> };

/** `T` without the literal type of a number or boolean. */
export type Widened<T> = T extends number ? number : T extends boolean ? boolean : T;

/** One size, or one for each index, where `undefined` means infer. */
export type Sizes = number | readonly [number | undefined] | readonly (number | undefined)[];

/** One array around `T` for each entry of `Axes`. */
export type Nest<T, Axes> = Axes extends readonly [unknown, ...infer Rest] ? Vec<Nest<T, Rest>> : T;

/** The axes of an array, from the parameters of its callback or else from its sizes. */
// biome-ignore format: one case to a line
export type AxesOf<Params, S> =
  Params extends readonly [unknown, ...unknown[]] ? Params
  : S extends readonly [unknown, ...unknown[]] ? S
  : [number];

type Method = (...args: never[]) => unknown;

/** The typed arrays that hold numbers. */
// biome-ignore format: one family to a line
export type Numbers =
  | Float64Array | Float32Array
  | Int32Array | Int16Array | Int8Array
  | Uint32Array | Uint16Array | Uint8Array | Uint8ClampedArray;

/** The frontend's type for an array of `Leaf` with these axes. */
type AsStaged<Leaf, Axes> = Axes extends [unknown, ...infer Rest]
  ? Staged<AsStaged<Leaf, Rest>>
  : Leaf;

/** A computed number or boolean, or an array of them. Numbers come in whichever dtype holds them. */
// biome-ignore format: one case to a line
type Computed<Leaf, TArray, Axes extends unknown[]> =
  [TArray, Axes] extends [Tensor, [unknown, ...unknown[]]] ? Tensor<Leaf extends boolean ? "bool" : "f64" | "f32" | "i32", Axes["length"]>
  : ByFrontend<AsStaged<Leaf extends boolean ? Bool : Float, Axes>, TArray>;

/**
 * What computing a `T` gives: a Tensor for an array, and a record of Tensors for one of records.
 * Leave out `Axes`, which counts the arrays around `T`.
 */
// biome-ignore format: one case to a line
export type Evaluated<T, TArray = Tensor, Axes extends unknown[] = []> =
  T extends number | boolean ? Computed<T, TArray, Axes>
  : T extends Numbers ? Computed<number, TArray, [...Axes, unknown]>
  : T extends readonly [unknown, ...unknown[]] ? { -readonly [K in keyof T]: Evaluated<T[K], TArray, Axes> }
  : T extends readonly (infer Item)[] ? Evaluated<Item, TArray, [...Axes, unknown]>
  : { -readonly [K in keyof T as T[K] extends Method ? never : K]: Evaluated<T[K], TArray, Axes> };

/** A Tensor, a strided view, an `ImageData` or a library's array. Its rank is checked when it is read. */
type View =
  | { readonly data: ArrayLike<number | boolean>; readonly shape: readonly number[] }
  | { readonly data: Uint8ClampedArray; readonly width: number; readonly height: number }
  | { readonly shape: readonly number[]; readonly dtype: string; dispose(): void }
  | { readonly selection: unknown; tolist(): unknown };

/** What a `jit` function takes for a parameter of type `T`. */
// biome-ignore format: one case to a line
export type InputFor<T> =
  T extends number ? number | Constant<Float> | Constant<Float32> | Constant<Int>
  : T extends boolean ? boolean | Constant<Bool>
  : T extends Numbers ? Numbers | readonly number[] | View
  : T extends readonly (infer Item)[] ? (
    [Item] extends [number] ? readonly number[] | Numbers | View
    : [Item] extends [boolean | readonly unknown[]] ? readonly InputFor<Item>[] | View
    : T extends readonly [unknown, ...unknown[]] ? { readonly [K in keyof T]: InputFor<T[K]> }
    : { readonly [K in keyof Item]: InputFor<Item[K][]> })
  : { readonly [K in keyof T]: InputFor<T[K]> };

/** A type of the frontend, as marked code sees it. */
// biome-ignore format: one case to a line
export type Unstaged<T> =
  T extends { readonly dtype: infer D; float(): unknown } ? (D extends "bool" ? boolean : number)
  : T extends Staged<infer Element> ? Vec<Unstaged<Element>>
  : { [K in keyof T]: Unstaged<T[K]> };
