import { InternalError } from "../errors.js";
import type * as ir from "../ir/nodes.js";
import { SCALAR_OPS } from "../ir/scalar-ops.js";
import { IMPLICIT_SITES, keepsRule, sizeError } from "../ir/size-errors.js";
import type { Tensor } from "../tensor.js";
import { type Scalar, zeroOf } from "../types.js";
import { type Context, type Evaluate, toCell } from "./frame.js";
import { checkShape, positionIn } from "./shapes.js";
import { copyOf, readElement, writeElement, zeros } from "./values.js";

/** The meaning of each expression that computes something. */
export function compileExpr(
  expr: Exclude<ir.Expr, ir.Variable | ir.Output>,
  context: Context,
): Evaluate {
  const { slotOf } = context;
  switch (expr.kind) {
    case "constant": {
      const { value } = expr;
      return () => value;
    }
    case "literal":
      return () => toCell(expr.tensor);
    case "operation":
      return compileOperation(expr, context);
    case "select": {
      const [condition, yes, no] = [expr.condition, expr.whenTrue, expr.whenFalse].map(slotOf);
      return (frame) => frame.slots[frame.scalar(condition) ? yes : no];
    }
    case "get":
      return compileGet(expr, context);
    case "size": {
      // All rows have one shape, so measuring a row is no use of its index.
      const [whole, indexed] = beforeIndexing(expr.array);
      const array = slotOf(whole);
      return (frame) => frame.view(array).shape[indexed + expr.axis];
    }
    case "update":
      return compileUpdate(expr, context);
    case "argsort":
      return compileArgsort(expr, context);
    case "check": {
      const slots = expr.sizes.map(slotOf);
      return (frame) => {
        const sizes = slots.map((slot) => frame.int(slot));
        if (!keepsRule(expr.rule, sizes)) throw sizeError(expr.rule, expr.site, sizes);
        return sizes[0];
      };
    }
  }
}

/** The array that `expr` is a part of, and how many of its axes are indexed. */
function beforeIndexing(expr: ir.Expr): [ir.Expr, number] {
  let whole = expr;
  while (whole.kind === "get") whole = whole.array;
  return [whole, whole.type.rank - expr.type.rank];
}

function compileOperation({ op, args }: ir.Operation, { slotOf }: Context): Evaluate {
  const meaning = SCALAR_OPS[op].meanings[args[0].type.dtype];
  if (!meaning) throw new InternalError(`${op} has no meaning for ${args[0].type.dtype}`);
  const [x, y = x] = args.map(slotOf);
  const evaluate: Evaluate = (frame) => meaning(frame.scalar(x), frame.scalar(y));
  if (op !== "and" && op !== "or") return evaluate;
  // An operand that settles the result guards the other, as in `i > 0 and a[i - 1] > 0`.
  const settled = op === "or";
  return (frame) =>
    frame.slots[x] === settled || frame.slots[y] === settled ? settled : evaluate(frame);
}

function compileGet(get: ir.Get, { slotOf, checkBounds }: Context): Evaluate {
  const [arraySlot, indexSlot] = [get.array, get.index].map(slotOf);
  const [whole, axis] = beforeIndexing(get.array);
  const subject = `axis ${axis} of ${whole.kind === "variable" ? whole.name : "an array"}`;
  return (frame) => {
    const array = frame.view(arraySlot);
    const index = frame.int(indexSlot);
    const size = array.shape[0];
    if (index >= 0 && index < size) return readElement(array, 1, index);
    if (checkBounds) frame.stray ??= { index, size, subject };
    if (size > 0) return readElement(array, 1, index < 0 ? 0 : size - 1);
    return get.type.rank === 0 ? zeroOf(array.dtype) : zeros(array.dtype, array.shape.slice(1));
  };
}

function compileUpdate(update: ir.Update, { slotOf }: Context): Evaluate {
  const [arraySlot, value, ...indexSlots] = [update.array, update.value, ...update.indices].map(
    slotOf,
  );
  return (frame) => {
    const array = frame.view(arraySlot);
    const indices = indexSlots.map((slot) => frame.int(slot));
    const position = positionIn(array.shape, indices);
    if (position === undefined) return array;
    checkShape(IMPLICIT_SITES.replacement, array.shape.slice(indices.length), frame.slots[value]);
    const copy = copyOf(array);
    writeElement(copy, position, frame.slots[value]);
    return copy;
  };
}

/** Negative if `x` sorts before `y`, positive if after, and 0 for a tie. */
function compare(x: Scalar, y: Scalar): number {
  if (x < y) return -1;
  return x > y ? 1 : Number(Number.isNaN(x)) - Number(Number.isNaN(y));
}

function compileArgsort({ vector }: ir.Argsort, { slotOf }: Context): Evaluate {
  const slot = slotOf(vector);
  return (frame) => {
    const keys = frame.value(slot) as Tensor;
    const order = zeros("i32", keys.shape);
    const positions = order.data as Int32Array;
    for (let position = 0; position < positions.length; position++) positions[position] = position;
    positions.sort((left, right) => compare(keys.data[left], keys.data[right]));
    return order;
  };
}
