import { describeValue } from "./describe.js";
import { EinTypeError, ShapeError } from "./errors.js";
import { formatTensor } from "./print/format-tensor.js";
import { formatList } from "./shape.js";
import { readScalar } from "./storage.js";
import type { Nested, PerAxis, ScalarOf, TensorData } from "./tensor-types.js";
import type { DType } from "./types.js";

/** A dense array of `R` axes, at least one, with elements of dtype `D` in row-major order. */
export class Tensor<D extends DType = DType, R extends number = number> {
  /** Takes its parts as they are. Use `tensor(data, shape)` to have them checked. */
  constructor(
    readonly dtype: D,
    readonly shape: Readonly<PerAxis<R>>,
    readonly data: TensorData<D>,
  ) {}

  /** The element at one index for each axis. An index out of range is a `ShapeError`. */
  get(...indices: PerAxis<R>): ScalarOf<D>;
  get(...indices: number[]): unknown {
    const shape: readonly number[] = this.shape;
    if (indices.length !== shape.length) {
      throw new EinTypeError(
        "index-count",
        `a Tensor of shape ${formatList(shape)} was indexed by ${formatList(indices)}\n` +
          "Pass one index for each axis, or use toArray() for whole rows.",
      );
    }
    let position = 0;
    for (let axis = 0; axis < shape.length; axis++) {
      const index = indices[axis];
      if (!Number.isInteger(index) || index < 0 || index >= shape[axis]) {
        throw new ShapeError(
          "index-out-of-range",
          `index ${describeValue(index)} is out of range for axis ${axis} of a Tensor of shape ` +
            `${formatList(shape)}\nPass a whole number from 0 to the size less 1. For a staged index, wrap the Tensor.`,
        );
      }
      position = position * shape[axis] + index;
    }
    return readScalar(this.dtype, this.data, position);
  }

  /** A copy as nested JavaScript arrays. */
  toArray(): Nested<ScalarOf<D>, R>;
  toArray(): unknown {
    const shape: readonly number[] = this.shape;
    let position = 0;
    const nest = (axis: number): unknown => {
      if (axis === shape.length) return readScalar(this.dtype, this.data, position++);
      const items: unknown[] = [];
      for (let index = 0; index < shape[axis]; index++) items.push(nest(axis + 1));
      return items;
    };
    return nest(0);
  }

  /** The dtype, the shape and the elements, without the middle of a large array. */
  toString(): string {
    return formatTensor(this.dtype, this.shape, this.data);
  }

  /** What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
