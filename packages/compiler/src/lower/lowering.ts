import { build, type DeclaredShape, type Expr, type Node, type Producer } from "@ein/core";
import { Builder } from "../loops/builder.js";
import type { Operand } from "../loops/nodes.js";
import { immediate } from "../loops/operands.js";
import type { Target } from "../loops/target.js";
import type { Planner } from "./plans.js";
import type { Region } from "./region.js";
import type { Lowered, View } from "./views.js";

/** Writes the statements of one node. It is passed in because loops and nodes lower each other. */
export type NodeLowerer = (lowering: Lowering, region: Region, node: Node) => void;

/** The state of lowering one program. */
export class Lowering {
  readonly builder = new Builder();
  private readonly values = new Map<Node, Lowered>();

  constructor(
    readonly planner: Planner,
    readonly target: Target,
    private readonly lowerNode: NodeLowerer,
  ) {}

  bind(expr: Expr, value: Lowered): void {
    this.values.set(expr, value);
  }

  value(expr: Expr): Lowered {
    if (expr.kind === "constant") return immediate(expr.type.dtype, expr.value);
    return this.values.get(expr) as Lowered;
  }

  scalar(expr: Expr): Operand {
    return this.value(expr) as Operand;
  }

  view(expr: Expr): View {
    return this.value(expr) as View;
  }

  declared(shape: DeclaredShape): (Operand | null)[] {
    return shape.map((size) => size && this.scalar(size));
  }

  /** A node for each value of a producer, used or not. */
  outputs(producer: Producer): Expr[] {
    const outputs: Expr[] = build.outputs(producer);
    for (const output of this.planner.usage.outputsOf(producer)) outputs[output.position] = output;
    return outputs;
  }

  /** Lowers a region. `finish` sees its results before their memory is freed. */
  run<T>(region: Region, finish: () => T): T {
    const { order } = region.plan;
    for (const [position, node] of order.entries()) {
      this.lowerNode(this, region, node);
      region.release(position);
    }
    const value = finish();
    region.release(order.length);
    return value;
  }
}
