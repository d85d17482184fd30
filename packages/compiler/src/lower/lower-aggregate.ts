import {
  AGGREGATE_COMBINERS,
  type Aggregate,
  type AggregateOp,
  type Expr,
  identityOf,
  isFloat,
} from "@ein/core";
import { isSearch } from "../graph/terms.js";
import type { Carried, Operand } from "../loops/nodes.js";
import { immediate, int, register, registerLike } from "../loops/operands.js";
import type { Lowering } from "./lowering.js";
import { isBelow } from "./order.js";
import { Region } from "./region.js";

/** Writes a loop that carries the running value of each reduction. */
export function lowerAggregate(lowering: Lowering, node: Aggregate): void {
  const { builder, planner } = lowering;
  const [variable] = node.body.params;
  const index = register(variable.name, "i32");
  lowering.bind(variable, index);
  const [body, groups] = builder.capture(() =>
    lowering.run(new Region(builder, planner.lambda(node.body)), () =>
      node.body.results.map((element, i) => accumulate(lowering, node.ops[i], element, index)),
    ),
  );
  const carried = groups.flat();
  const independent =
    carried.every(({ combiner }) => combiner) &&
    !planner.usage.nodesInside(node.body).some((inner) => inner.kind === "call");
  const end = lowering.scalar(node.count);
  builder.emit({ kind: "for", index, start: int(0), end, step: 1, independent, carried, body });
  for (const [i, output] of lowering.outputs(node).entries())
    lowering.bind(output, groups[i][0].result);
}

/** The carried values of one reduction. The first is its result. */
function accumulate(lowering: Lowering, op: AggregateOp, element: Expr, index: Operand): Carried[] {
  const { builder } = lowering;
  const { dtype } = element.type;
  const combiner = AGGREGATE_COMBINERS[op];
  const value = lowering.scalar(element);
  const current = register(op, dtype);
  const running = {
    current,
    init: immediate(dtype, identityOf(combiner, dtype)),
    result: registerLike(current),
  };
  if (isSearch(op)) {
    const [low, high] = op === "argmin" ? [value, current] : [current, value];
    const wins = isBelow(builder, low, high, current);
    const at = register("at", "i32");
    const nextAt = builder.op("select", wins, index, at);
    return [
      { current: at, init: int(0), next: nextAt, result: registerLike(at) },
      { ...running, next: builder.op("select", wins, value, current) },
    ];
  }
  const fuses = op === "sum" && isFloat(dtype) && lowering.target.fusedMultiplyAdd;
  if (fuses && element.kind === "operation" && element.op === "mul") {
    const factors = element.args.map((arg) => lowering.scalar(arg));
    return [{ ...running, combiner, next: builder.op("mulAdd", ...factors, current) }];
  }
  return [{ ...running, combiner, next: builder.op(combiner, current, value) }];
}
