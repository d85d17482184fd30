/** Makes one call of the array IR, and spares the library the empty and the trivial ones. */

import {
  AGGREGATE_COMBINERS,
  type DType,
  identityOf,
  LIMITS,
  type Scalar,
  tooLargeError,
  zeroOf,
} from "@ein/core";
import { lengthOf } from "@ein/core/internal";
import { isSearch } from "../graph/terms.js";
import type { ArrayLibrary } from "./library.js";
import type { ArrayRegister, Call, Host, Operand } from "./nodes.js";

/** The values of registers. */
export interface Values<A> {
  array(register: ArrayRegister): A;
  scalar(operand: Host): Scalar;
  /** Disposes of an array once the call is made, or has failed. */
  temporary(array: A): A;
}

/** The same array, to be disposed of separately. */
export function retain<A>(library: ArrayLibrary<A>, array: A): A {
  return library.retain ? library.retain(array) : array;
}

/** The result of a call, which has this dtype. */
export function callLibrary<A>(
  library: ArrayLibrary<A>,
  call: Call,
  dtype: DType,
  values: Values<A>,
): A {
  const shape = resultShape(library, call, values);
  const length = lengthOf(shape);
  if (length > LIMITS.elements) throw tooLargeError(length);
  if (length === 0) return library.full(dtype, shape, zeroOf(dtype));

  const { array, scalar, temporary } = values;
  const int = (operand: Host): number => Number(scalar(operand));
  const isEmpty = (register: ArrayRegister): boolean =>
    library.shapeOf(array(register)).includes(0);
  const unless = (isTrivial: boolean, operand: ArrayRegister, otherwise: (array: A) => A): A =>
    isTrivial ? retain(library, array(operand)) : otherwise(array(operand));
  const keepsLength = (operand: ArrayRegister): boolean =>
    lengthOf(library.shapeOf(array(operand))) === length;

  switch (call.op) {
    case "literal":
      return library.fromTensor(call.tensor);
    case "full":
      return library.full(dtype, shape, scalar(call.value));
    case "iota":
      return library.iota(length);
    case "map": {
      const asArray = (arg: Operand): A =>
        arg.kind === "array" ? array(arg) : temporary(library.full(arg.dtype, [], scalar(arg)));
      return library.map(call.f, call.args.map(asArray), call.args[call.args.length - 1].dtype);
    }
    case "transpose":
      return library.transpose(array(call.array), call.axes);
    case "expand":
    case "reshape":
      return library.reshape(array(call.array), shape);
    case "broadcast":
      return unless(keepsLength(call.array), call.array, (x) => library.broadcast(x, shape));
    case "slice":
      return unless(keepsLength(call.array), call.array, (x) =>
        library.slice(x, call.axis, int(call.start), int(call.count)),
      );
    case "index":
      if (library.index) return library.index(array(call.array), call.axis, int(call.position));
      return library.reshape(
        temporary(library.slice(array(call.array), call.axis, int(call.position), 1)),
        shape,
      );
    case "pad": {
      if (isEmpty(call.array)) return library.full(dtype, shape, zeroOf(dtype));
      const { axis } = call;
      const edge = (x: A, position: number, count: number): A[] => {
        if (count === 0) return [];
        const one = temporary(library.slice(x, axis, position, 1));
        return [count === 1 ? one : temporary(library.broadcast(one, shape.with(axis, count)))];
      };
      return unless(keepsLength(call.array), call.array, (x) => {
        const last = library.shapeOf(x)[axis] - 1;
        return library.concat(
          [...edge(x, 0, int(call.before)), x, ...edge(x, last, int(call.after))],
          axis,
        );
      });
    }
    case "take":
      return library.take(array(call.array), call.axis, array(call.indices));
    case "reduce": {
      if (!isEmpty(call.array))
        return library.reduce(call.f, array(call.array), call.axis, call.array.dtype);
      return library.full(
        dtype,
        shape,
        isSearch(call.f) ? 0 : identityOf(AGGREGATE_COMBINERS[call.f], dtype),
      );
    }
    case "concat": {
      const parts = call.arrays.filter((part) => !isEmpty(part));
      return unless(parts.length === 1, parts[0], () =>
        library.concat(parts.map(array), call.axis),
      );
    }
    case "matmul":
      return isEmpty(call.left)
        ? library.full(dtype, shape, 0)
        : library.matmul(array(call.left), array(call.right), dtype);
    case "scatter":
      return unless(isEmpty(call.indices), call.array, (x) =>
        library.scatter(call.f, x, array(call.indices), array(call.values), dtype),
      );
    case "argsort":
      return library.argsort(array(call.array), call.array.dtype);
    case "choose":
      return retain(library, array(scalar(call.condition) ? call.whenTrue : call.whenFalse));
  }
}

function resultShape<A>(
  library: ArrayLibrary<A>,
  call: Call,
  values: Values<A>,
): readonly number[] {
  const int = (operand: Host): number => Number(values.scalar(operand));
  const of = (operand: Operand): readonly number[] =>
    operand.kind === "array" ? library.shapeOf(values.array(operand)) : [];
  switch (call.op) {
    case "literal":
      return call.tensor.shape;
    case "full":
    case "reshape":
    case "broadcast":
      return call.shape.map(int);
    case "iota":
      return [int(call.count)];
    case "map":
      return call.args
        .map(of)
        .reduce((x, y) =>
          x.length === 0 ? y : x.map((size, axis) => (size === 1 ? (y[axis] ?? 1) : size)),
        );
    case "transpose":
      return call.axes.map((axis) => of(call.array)[axis]);
    case "expand":
      return call.axes.reduce((shape, axis) => shape.toSpliced(axis, 0, 1), of(call.array));
    case "slice":
      return of(call.array).with(call.axis, int(call.count));
    case "index":
    case "reduce":
      return of(call.array).toSpliced(call.axis, 1);
    case "pad":
      return of(call.array).with(
        call.axis,
        of(call.array)[call.axis] + int(call.before) + int(call.after),
      );
    case "take":
      return of(call.array).toSpliced(call.axis, 1, ...of(call.indices));
    case "concat":
      return of(call.arrays[0]).with(
        call.axis,
        call.arrays.reduce((total, part) => total + of(part)[call.axis], 0),
      );
    case "matmul":
      return [...of(call.left).slice(0, -1), ...of(call.right).slice(-1)];
    case "scatter":
    case "argsort":
      return of(call.array);
    case "choose":
      return of(values.scalar(call.condition) ? call.whenTrue : call.whenFalse);
  }
}
