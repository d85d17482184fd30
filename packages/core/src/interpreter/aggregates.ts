import { InternalError } from "../errors.js";
import { AGGREGATE_COMBINERS, identityOf } from "../ir/aggregate-ops.js";
import type { Aggregate, AggregateOp } from "../ir/nodes.js";
import { SCALAR_OPS } from "../ir/scalar-ops.js";
import type { DType, Scalar } from "../types.js";
import type { Context, Produce } from "./frame.js";
import { compileLambda } from "./lambdas.js";
import { peek, type StrayRead, Tainted, taint } from "./values.js";

interface Accumulator {
  add(element: Scalar, index: number): void;
  result(): Scalar;
}

function extremePosition(op: "argmin" | "argmax"): Accumulator {
  let best: Scalar = 0;
  let position = 0;
  return {
    add(element, index) {
      const isBeyond = op === "argmin" ? element < best : element > best;
      const isFirstNaN = Number.isNaN(element) && !Number.isNaN(best);
      if (index === 0 || isBeyond || isFirstNaN) [best, position] = [element, index];
    },
    result: () => position,
  };
}

function accumulator(op: AggregateOp, dtype: DType): Accumulator {
  if (op === "argmin" || op === "argmax") return extremePosition(op);
  // A Float32 sum is kept as a Float and rounded once, so that it does not drift.
  const isWidened = op === "sum" && dtype === "f32";
  const combiner = AGGREGATE_COMBINERS[op];
  const combine = SCALAR_OPS[combiner].meanings[isWidened ? "f64" : dtype];
  if (!combine) throw new InternalError(`${op} has no meaning for ${dtype}`);
  let total = identityOf(combiner, dtype);
  return {
    add(element) {
      total = combine(total, element);
    },
    result: () => (isWidened ? Math.fround(Number(total)) : total),
  };
}

/** The meaning of the built-in reductions, which here group from the left. */
export function compileAggregate(loop: Aggregate, context: Context): Produce {
  const countSlot = context.slotOf(loop.count);
  const body = compileLambda(loop.body, context);
  return (frame) => {
    const count = frame.int(countSlot);
    const totals = loop.ops.map((op, part) => accumulator(op, loop.body.results[part].type.dtype));
    const strays: (StrayRead | undefined)[] = [];
    for (let index = 0; index < count; index++) {
      const elements = body(frame, [index]);
      for (let part = 0; part < totals.length; part++) {
        const element = elements[part];
        if (element instanceof Tainted) strays[part] ??= element.read;
        totals[part].add(peek(element) as Scalar, index);
      }
    }
    return totals.map((total, part) => taint(total.result(), strays[part]));
  };
}
