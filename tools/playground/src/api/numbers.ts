import { Tensor, tensor } from "@ein/core";

/** A result, or a JavaScript array. */
export type Numbers = Tensor | ArrayLike<number> | readonly (readonly number[])[];

/** The elements of an array in row-major order. */
export interface Grid {
  readonly shape: readonly number[];
  readonly values: Float64Array;
}

/** Reads an array of one of these ranks. `subject` names it in an error. */
export function tensorOf(data: unknown, subject: string, ranks: readonly number[]): Tensor {
  if (!(data instanceof Tensor || Array.isArray(data) || ArrayBuffer.isView(data))) {
    throw new TypeError(
      `${subject} is not a Tensor or an array\nPass the result of a jit function, or of eval().`,
    );
  }
  const found: Tensor = data instanceof Tensor ? data : tensor(data as number[]);
  if (ranks.includes(found.shape.length)) return found;
  throw new TypeError(
    `${subject} has the shape [${found.shape.join(", ")}]\nPass an array of rank ${ranks.join(" or ")}.`,
  );
}

/** As `tensorOf`, with elements of any dtype as floats. */
export function gridOf(data: unknown, subject: string, ranks: readonly number[]): Grid {
  const { shape, data: elements } = tensorOf(data, subject, ranks);
  return { shape, values: Float64Array.from<number | bigint>(elements, Number) };
}
