/** Test data that any language can repeat bit for bit. */

/** A row-major array of floats, which `jit` and `wrap` take as it is. */
export interface Data {
  readonly data: Float64Array;
  readonly shape: readonly number[];
}

/** Values in [0, 1) from a 32-bit integer hash. */
export function uniform(seed: number, ...shape: number[]): Data {
  const data = new Float64Array(shape.reduce((length, size) => length * size, 1));
  for (let i = 0; i < data.length; i++) {
    let x = (i + Math.imul(seed, 0x9e3779b9)) | 0;
    x = Math.imul(x ^ (x >>> 16), 0x7feb352d);
    x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
    data[i] = ((x ^ (x >>> 16)) >>> 0) / 2 ** 32;
  }
  return { data, shape };
}

/** Applies `f` to each value and its row-major position. */
export function mapData({ data, shape }: Data, f: (x: number, at: number) => number): Data {
  return { data: data.map(f), shape };
}

/** Values in [−0.5, 0.5). */
export function centred(seed: number, ...shape: number[]): Data {
  return mapData(uniform(seed, ...shape), (x) => x - 0.5);
}

/** A weighted sum, which changes when an element is wrong or misplaced. */
export function digest(data: ArrayLike<number | bigint>): number {
  return uniform(99, data.length).data.reduce((total, w, i) => total + w * Number(data[i]), 0);
}
