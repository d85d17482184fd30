import { childrenOf } from "../ir/children.js";
import type { Node, Producer, Program } from "../ir/nodes.js";
import { postOrder } from "../ir/post-order.js";
import { scopesOf } from "../ir/scopes.js";
import { compileAggregate } from "./aggregates.js";
import { compileComprehension, compileScan, compileScatter } from "./array-loops.js";
import { compileExpr } from "./expressions.js";
import { type Context, type Produce, type Step, toCell } from "./frame.js";
import { bind } from "./lambdas.js";
import { compileFold, compileWhile } from "./state-loops.js";
import { copyOf, taint, View } from "./values.js";

/** A whole program as a closure over the slots of a frame. */
export interface Steps {
  readonly slotCount: number;
  readonly slotOf: (node: Node) => number;
  readonly top: Step;
}

function compileProducer(producer: Producer, context: Context): Produce {
  switch (producer.kind) {
    case "array":
      return compileComprehension(producer, context);
    case "aggregate":
      return compileAggregate(producer, context);
    case "fold":
    case "reduce":
      return compileFold(producer, context);
    case "while":
      return compileWhile(producer, context);
    case "scan":
      return compileScan(producer, context);
    case "scatter":
      return compileScatter(producer, context);
    case "call": {
      const args = producer.args.map(context.slotOf);
      // Arrays are copied both ways, because the host may keep or reuse them.
      return (frame) =>
        producer.host
          .apply(args.map((slot) => frame.value(slot)))
          .map(toCell)
          .map((cell) => (cell instanceof View ? copyOf(cell) : cell));
    }
  }
}

/** Wraps a step so that a stray read that it depends on passes to its results. */
function tainting(step: Step, results: readonly number[]): Step {
  return (frame) => {
    const enclosing = frame.stray;
    frame.stray = undefined;
    step(frame);
    for (const slot of results) frame.slots[slot] = taint(frame.slots[slot], frame.stray);
    frame.stray = enclosing;
  };
}

/** Variables and outputs need no step: their loops fill their slots. */
function compileNode(node: Node, context: Context): Step[] {
  if (node.kind === "variable" || node.kind === "output") return [];
  const slot = context.slotOf(node);
  const results = "types" in node ? node.types.map((_, position) => slot + position) : [slot];
  let step: Step;
  if ("types" in node) {
    const produce = compileProducer(node, context);
    step = (frame) => bind(frame, results, produce(frame));
  } else {
    const evaluate = compileExpr(node, context);
    step = (frame) => {
      frame.slots[slot] = evaluate(frame);
    };
  }
  return [context.checkBounds ? tainting(step, results) : step];
}

/** Gives each node a slot, and each scope a list of steps. */
export function compileSteps(program: Program, checkBounds: boolean): Steps {
  const scopes = scopesOf(program);
  const slots = new Map<Node, number>();
  let slotCount = 0;

  const slotOf = (node: Node): number => {
    if (node.kind === "output") return slotOf(node.producer) + node.position;
    const known = slots.get(node);
    if (known !== undefined) return known;
    const slot = slotCount;
    slots.set(node, slot);
    slotCount += "types" in node ? node.types.length : 1;
    return slot;
  };

  const sequence = (nodes: readonly Node[]): Step => {
    const steps = nodes.flatMap((node) => compileNode(node, context));
    return (frame) => {
      for (let position = 0; position < steps.length; position++) steps[position](frame);
    };
  };

  const context: Context = {
    checkBounds,
    slotOf,
    stepOf: (lambda) => sequence(scopes.inside(lambda).nodes),
    stepsOf(lambda, first) {
      const { nodes, depth } = scopes.inside(lambda);
      const inside = (node: Node): readonly Node[] =>
        scopes.of(node).depth < depth ? [] : childrenOf(node);
      const needed = new Set(postOrder([first], inside));
      return [
        sequence(nodes.filter((node) => needed.has(node))),
        sequence(nodes.filter((node) => !needed.has(node))),
      ];
    },
  };

  for (const param of program.params) slotOf(param);
  const top = sequence(scopes.top.nodes);
  return { slotCount, slotOf, top };
}
