/**
 * How JavaScript literals mix with staged values.
 *
 * A conditional type cannot be resolved for a type parameter, so `Lifted<T>` would be opaque inside
 * generic code. Functions that lift therefore have two signatures: one for `Plain` values, which
 * may hold literals, and one that passes `Opaque` values through as they are.
 */
import type { DType } from "@ein/core";
import type { AnyScalar, Bool, Float, Int, Int64, ScalarByDType } from "./scalars.js";

/** A number, bigint or boolean. */
export type Literal = number | bigint | boolean;

/** Tuples and object literals of `T`. As a constraint, it makes TypeScript infer `[a, b]` as a tuple. */
export type Compound<T> = readonly [T?, ...T[]] | { readonly [key: string]: T };

/** Any object but a function. */
type NotCallable = object & { readonly [Symbol.hasInstance]?: never };

/** The depth is bounded, since a recursive constraint would make the types below recurse for ever. */
type Field<Inner> = Literal | NotCallable | Compound<Inner>;

/** A literal, a scalar, a tuple or an object literal: not a Vec, an instance or a type parameter. */
export type Plain = Literal | AnyScalar | Compound<Field<Field<Field<Literal | NotCallable>>>>;

/** Any object, in a form that still makes TypeScript infer tuples. */
export type Opaque = Extract<Plain, object> | object;

/** Matches any staged scalar, and none of the records that hold them. */
export interface ScalarWith<D extends DType> {
  readonly dtype: D;
  float32(): unknown;
}

/** The staged type of a value: a number is a Float, a bigint an Int64 and a boolean a Bool. */
// biome-ignore format: one case to a line
export type Lifted<T> =
  T extends number ? Float
  : T extends bigint ? Int64
  : T extends boolean ? Bool
  : T extends ScalarWith<infer D> ? ScalarByDType[D]
  : T extends Plain ? { -readonly [K in keyof T]: Lifted<T[K]> }
  : T;

/** The literals that may stand for a scalar of dtype `D`. */
export type LiteralFor<D extends DType> = {
  f64: number;
  f32: number;
  i32: number;
  i64: number | bigint;
  bool: boolean;
}[D];

// biome-ignore format: one case to a line
type WithLiterals<T> =
  T extends ScalarWith<infer D> ? LiteralFor<D>
  : T extends Plain ? { readonly [K in keyof T]: Loose<T[K]> }
  : never;

/** A `T`, in which literals may stand for scalars. */
export type Loose<T> = T | WithLiterals<T>;

/** The type of a choice between `A` and `B`, where a literal takes the dtype of the other side. */
// biome-ignore format: one case to a line
export type Selected<A, B> =
  A extends Literal ? (B extends ScalarWith<infer D> ? ScalarByDType[D] : Lifted<A>)
  : A extends ScalarWith<infer D> ? ScalarByDType[D]
  : A extends Plain ? { -readonly [K in keyof A]: Selected<A[K], B[K & keyof B]> }
  : A;

/** Refuses the branches of a choice unless they have one type. */
export type Compatible<A, B> = [A, B] extends [Loose<Selected<B, A>>, Loose<Selected<A, B>>]
  ? unknown
  : Invalid<"the two branches of where have different types">;

/** An index, size or count. */
export type Index = Int | number;

/** One size, or one for each index, where `undefined` means infer. */
export type Sizes =
  Index | readonly [Index | undefined, ...(Index | undefined)[]] | readonly (Index | undefined)[];

/** A callback over any number of indices. */
export type OverIndices<T> = (...indices: Int[]) => T;

/** The axes of `array(f, sizes)`, as a tuple with one entry for each. */
// biome-ignore format: one case to a line
export type AxesOf<F extends OverIndices<unknown>, S> =
  S extends readonly unknown[] ? (number extends S["length"] ? OwnAxes<Parameters<F>, S> : S)
  : OwnAxes<Parameters<F>, [Int]>;

type OwnAxes<P, Otherwise> = P extends readonly [unknown, ...unknown[]] ? P : Otherwise;

/** The sizes that suit a callback with the parameters `P`. */
export type SizesFor<P> = P extends readonly [unknown, ...infer Rest]
  ? { readonly [K in keyof P]: Index | undefined } | (Rest extends [] ? Index : never)
  : Sizes;

/** The sizes `S` of a callback `F`. A single size needs no inference, so that it may be a union. */
export type SizesArgument<F extends OverIndices<unknown>, S> =
  (S & NoInfer<SizesFor<Parameters<F>>>) | NoInfer<Extract<SizesFor<Parameters<F>>, Index>>;

/** The type of a compile-time error, whose text TypeScript shows. */
export interface Invalid<Message extends string> {
  readonly error: Message;
}
