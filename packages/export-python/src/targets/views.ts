/** The calls that all the libraries spell alike. */
import { arrayOperands, type arrays } from "@ein/compiler";
import {
  apply,
  conditional,
  type Expression,
  infix,
  type Part,
  subscript,
  tuple,
} from "../syntax/expression.js";
import type { CallContext, CallTable } from "./dialect.js";

const { int, isSame } = arrayOperands;

/** `x[:, :, part]` */
export const along = (array: Part, axis: number, part: Part): Expression =>
  subscript(array, [...Array<string>(axis).fill(":"), part]);

/** A shape as one argument: `n` or `(n, m)`. */
export function shapeArgument(shape: readonly arrays.Host[], { of }: CallContext): Part {
  return shape.length === 1 ? of(shape[0]) : tuple(shape.map(of));
}

/** A shape as the arguments of `reshape`. */
export function shapeArguments(shape: readonly arrays.Host[], { of }: CallContext): Part[] {
  return shape.length === 0 ? ["()"] : shape.map(of);
}

/** A list of arrays. */
export const listOf = (parts: readonly arrays.ArrayRegister[], { of }: CallContext): string =>
  `[${parts.map((part) => of(part).text).join(", ")}]`;

/** The part of a table of calls that every dialect shares. */
export const views: Pick<CallTable, "expand" | "slice" | "index" | "pad" | "matmul" | "choose"> = {
  expand({ array, axes }, { of }) {
    const length = Math.max(...axes) + 1;
    const parts = Array.from({ length }, (_, axis) => (axes.includes(axis) ? "None" : ":"));
    return subscript(of(array), parts);
  },
  slice({ array, axis, start, count }, { of }) {
    if (isSame(start, int(0))) return along(of(array), axis, `:${of(count).text}`);
    if (start.kind === "immediate" && count.kind === "immediate")
      return along(of(array), axis, `${start.value}:${Number(start.value) + Number(count.value)}`);
    const [first, second] = start.kind === "immediate" ? [count, start] : [start, count];
    return along(of(array), axis, `${of(start).text} : ${infix(of(first), "+", of(second)).text}`);
  },
  index: ({ array, axis, position }, { of }) => along(of(array), axis, of(position)),
  pad: ({ array, axis, before, after }, { of }) =>
    apply("_pad", of(array), of(before), of(after), `axis=${axis}`),
  matmul: ({ left, right }, { of }) => infix(of(left), "@", of(right)),
  choose: ({ condition, whenTrue, whenFalse }, { of }) =>
    conditional(of(condition), of(whenTrue), of(whenFalse)),
};
