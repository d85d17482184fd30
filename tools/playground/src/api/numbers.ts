import { Tensor, tensor } from "@ein/core";

/** A result, or a JavaScript array. */
export type Numbers = Tensor | ArrayLike<number> | readonly (readonly number[])[];

/** The elements of an array in row-major order. */
export interface Grid {
  readonly shape: readonly number[];
  readonly values: Float64Array;
}

/** Reads an array of one of these ranks. `subject` names it in an error. */
export function gridOf(data: unknown, subject: string, ranks: readonly number[]): Grid {
  if (!(data instanceof Tensor || Array.isArray(data) || ArrayBuffer.isView(data))) {
    throw new TypeError(
      `${subject} is not a Tensor or an array\nPass the result of a jit function, or of eval().`,
    );
  }
  const { shape, data: elements } = data instanceof Tensor ? data : tensor(data as number[]);
  if (!ranks.includes(shape.length)) {
    throw new TypeError(
      `${subject} has the shape [${shape.join(", ")}]\nPass an array of rank ${ranks.join(" or ")}.`,
    );
  }
  return { shape, values: Float64Array.from<number | bigint>(elements, Number) };
}
