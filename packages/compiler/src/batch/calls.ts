/** The calls of the array IR, each with the shape that it gives. Those that do nothing are left out. */
import type { AggregateOp } from "@ein/core";
import type { ArrayRegister, ElementOp, Host, Operand } from "../arrays/nodes.js";
import { int, isArray, isSame } from "../arrays/operands.js";
import { isSearch } from "../graph/terms.js";
import { dtypeOf, Writer } from "./writer.js";

const ZERO = int(0);
const ONE = int(1);

/** A writer of whole-array calls. */
export class Calls extends Writer {
  full(value: Host, shape: readonly Host[]): ArrayRegister {
    return this.call({ op: "full", value, shape }, value.dtype, shape);
  }

  toArray(operand: Operand): ArrayRegister {
    return isArray(operand) ? operand : this.full(operand, []);
  }

  toHost(operand: Operand): Host {
    return isArray(operand)
      ? this.query({ op: "read", array: operand }, operand.dtype)
      : this.canonical(operand);
  }

  iota(count: Host): ArrayRegister {
    return this.call({ op: "iota", count }, "i32", [count]);
  }

  /** Stays on the host if it can, where the values are Ints and Bools. */
  map(f: ElementOp, ...args: Operand[]): Operand {
    const dtype = dtypeOf(f, args);
    const isHostly = ({ dtype }: { dtype: string }): boolean => dtype === "i32" || dtype === "bool";
    if (!args.some(isArray)) {
      if (isHostly({ dtype }) && args.every(isHostly)) return this.host(f, ...(args as Host[]));
      return this.map(f, ...args.with(-1, this.toArray(args[args.length - 1])));
    }
    const shapes = args.map((arg) => this.shapeOf(arg)).filter((shape) => shape.length > 0);
    const shape = (shapes[0] ?? []).map(
      (_, axis) => shapes.find((other) => !isSame(other[axis], ONE))?.[axis] ?? ONE,
    );
    return this.call({ op: "map", f, args }, dtype, shape);
  }

  transpose(array: ArrayRegister, axes: readonly number[]): ArrayRegister {
    if (axes.every((axis, position) => axis === position)) return array;
    const earlier = this.callOf(array);
    if (earlier?.op === "transpose") {
      return this.transpose(
        earlier.array,
        axes.map((axis) => earlier.axes[axis]),
      );
    }
    const shape = this.shapeOf(array);
    return this.call(
      { op: "transpose", array, axes },
      array.dtype,
      axes.map((axis) => shape[axis]),
    );
  }

  expand(array: ArrayRegister, axes: readonly number[]): ArrayRegister {
    if (axes.length === 0) return array;
    const shape = axes.reduce((sizes, axis) => sizes.toSpliced(axis, 0, ONE), this.shapeOf(array));
    return this.call({ op: "expand", array, axes }, array.dtype, shape);
  }

  reshape(array: ArrayRegister, shape: readonly Host[]): ArrayRegister {
    if (this.hasShape(array, shape)) return array;
    const earlier = this.callOf(array);
    if (earlier?.op === "reshape" || earlier?.op === "expand")
      return this.reshape(earlier.array, shape);
    return this.call({ op: "reshape", array, shape }, array.dtype, shape);
  }

  broadcast(value: Operand, shape: readonly Host[]): ArrayRegister {
    if (!isArray(value)) return this.full(value, shape);
    if (this.hasShape(value, shape)) return value;
    const earlier = this.callOf(value.rank === 0 ? value : this.withoutExpansion(value));
    if (earlier?.op === "full") return this.full(earlier.value, shape);
    const array = value.rank === 0 ? this.expand(value, [...shape.keys()]) : value;
    return this.call({ op: "broadcast", array, shape }, array.dtype, shape);
  }

  slice(array: ArrayRegister, axis: number, start: Host, count: Host): ArrayRegister {
    const shape = this.shapeOf(array);
    if (isSame(start, ZERO) && isSame(count, shape[axis])) return array;
    return this.call(
      { op: "slice", array, axis, start, count },
      array.dtype,
      shape.with(axis, count),
    );
  }

  index(array: ArrayRegister, axis: number, position: Host): ArrayRegister {
    const shape = this.shapeOf(array).toSpliced(axis, 1);
    return this.call({ op: "index", array, axis, position }, array.dtype, shape);
  }

  pad(array: ArrayRegister, axis: number, before: Host, after: Host): ArrayRegister {
    if (isSame(before, ZERO) && isSame(after, ZERO)) return array;
    const shape = this.shapeOf(array);
    const size = this.host("add", shape[axis], this.host("add", before, after));
    return this.call(
      { op: "pad", array, axis, before, after },
      array.dtype,
      shape.with(axis, size),
    );
  }

  /** The array, with one zero in this axis if it has no elements, for clamped reads to find. */
  readable(array: ArrayRegister, axis: number): ArrayRegister {
    const isEmpty = this.host("eq", this.shapeOf(array)[axis], 0);
    return this.pad(array, axis, ZERO, this.host("toI32", isEmpty));
  }

  take(array: ArrayRegister, axis: number, indices: ArrayRegister): ArrayRegister {
    const shape = this.shapeOf(array).toSpliced(axis, 1, ...this.shapeOf(indices));
    return this.call({ op: "take", array, axis, indices }, array.dtype, shape);
  }

  reduce(f: AggregateOp, array: ArrayRegister, axis: number): ArrayRegister {
    const dtype = isSearch(f) ? "i32" : array.dtype;
    return this.call(
      { op: "reduce", f, array, axis },
      dtype,
      this.shapeOf(array).toSpliced(axis, 1),
    );
  }

  /** Reduces every axis. */
  reduceAll(f: AggregateOp, value: Operand): Operand {
    return isArray(value) && value.rank > 0 ? this.reduce(f, this.flatten(value), 0) : value;
  }

  flatten(array: ArrayRegister): ArrayRegister {
    return this.reshape(array, [this.product(this.shapeOf(array))]);
  }

  /** `total` is the size of the joined axis. */
  concat(arrays: readonly ArrayRegister[], axis: number, total: Host): ArrayRegister {
    const [first] = arrays;
    return this.call(
      { op: "concat", arrays, axis },
      first.dtype,
      this.shapeOf(first).with(axis, total),
    );
  }

  private withoutExpansion(array: ArrayRegister): ArrayRegister {
    const call = this.callOf(array);
    return call?.op === "expand" ? call.array : array;
  }

  private hasShape(array: ArrayRegister, shape: readonly Host[]): boolean {
    const own = this.shapeOf(array);
    return own.length === shape.length && own.every((size, axis) => isSame(size, shape[axis]));
  }
}
