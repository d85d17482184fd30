declare const described: unique symbol;

/** Stands for the staged type `T` at run time, as `t.float` does for Float. */
export interface Type<T> {
  readonly [described]: T;
}

/** A descriptor from `t`, or a tuple or object of them. */
export type TypeSpec = Type<unknown> | readonly TypeSpec[] | { readonly [key: string]: TypeSpec };

/** The staged type that a descriptor stands for. */
// biome-ignore format: one case to a line
export type Described<S> =
  TypeSpec extends S ? unknown
  : S extends Type<infer T> ? T
  : { -readonly [K in keyof S]: Described<S[K]> };

/** The staged types of a list of descriptors. */
export type DescribedList<S extends readonly TypeSpec[]> = {
  -readonly [K in keyof S]: Described<S[K]>;
};
