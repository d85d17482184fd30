import { ASSUMED_TRIPS, costOfOp } from "../costs.js";
import type { Builder } from "../loops/builder.js";
import { definitionsIn } from "../loops/dependence.js";
import type { Block, For, Operand, Statement } from "../loops/nodes.js";
import { constantTrips, immediate, int } from "../loops/operands.js";
import { blocksOf, isControl } from "../loops/walk.js";

/** How far the bound of an inner loop is traced back to values from outside. */
const TRACE_DEPTH = 6;

function costOf(statement: Statement): number {
  if (statement.kind === "store") return statement.value.lanes;
  if (statement.kind !== "compute" && statement.kind !== "load") return 1;
  const { dtype, lanes } = statement.result;
  return Math.max(lanes, 1) * (statement.kind === "load" ? 1 : costOfOp(statement.op, dtype));
}

/** The operations that a block takes, or ∞ if that is known only at run time. */
export function constantWork(block: Block): number {
  let total = 0;
  for (const statement of block) {
    const trips = statement.kind === "for" ? constantTrips(statement) : Infinity;
    const repeats = statement.kind === "if" ? 1 : trips;
    total += isControl(statement)
      ? repeats && repeats * (1 + constantWork(statement.body))
      : costOf(statement);
  }
  return total;
}

/** Emits a rough count of the operations in `loop`, as an `f64`, from values known before it. */
export function estimateWork(builder: Builder, loop: For): Operand {
  const definitions = definitionsIn([loop]);
  const bound = (operand: Operand, depth: number): Operand | undefined => {
    const definition = definitions.get(operand);
    if (!definition) return operand;
    if (depth === 0) return undefined;
    if (definition.kind === "for" && definition.index === operand) {
      return bound(definition.end, depth - 1);
    }
    if (definition.kind !== "compute") return undefined;
    const { op, args } = definition;
    if (op === "sub") return bound(args[0], depth - 1);
    if (!["min", "max", "add", "select"].includes(op)) return undefined;
    const [x, y] = args.slice(-2).map((arg) => bound(arg, depth - 1));
    if (x && y) return builder.op(op === "select" ? "max" : op, x, y);
    return op === "min" ? (x ?? y) : undefined;
  };

  const tripsOf = (statement: Statement): Operand => {
    if (statement.kind !== "for")
      return immediate("f64", statement.kind === "if" ? 1 : ASSUMED_TRIPS);
    const { start, end, step, independent } = statement;
    // A loop that starts where another stopped, and runs in order, only finishes the odd elements.
    if (definitions.has(start) && !independent) return immediate("f64", 1);
    const last = builder.op("toF64", bound(end, TRACE_DEPTH) ?? int(ASSUMED_TRIPS));
    const first = builder.op("toF64", definitions.has(start) ? int(0) : start);
    return builder.op("mul", builder.op("max", builder.op("sub", last, first), 0), 1 / step);
  };

  const workOf = (block: Block): Operand => {
    const flat = block.reduce((sum, statement) => sum + costOf(statement), 0);
    return block
      .filter((statement) => isControl(statement))
      .map((inner) => builder.op("mul", tripsOf(inner), workOf(blocksOf(inner).flat())))
      .reduce((sum, work) => builder.op("add", sum, work), immediate("f64", flat));
  };
  return workOf([loop]);
}
