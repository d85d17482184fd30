import type { Fold, Node, While } from "@ein/core";
import type { Operand } from "../loops/nodes.js";
import { immediate } from "../loops/operands.js";
import { ACCUMULATORS } from "./accumulators.js";
import type { Lowering } from "./lowering.js";
import { Region } from "./region.js";
import { assertShape } from "./views.js";

type Operands = readonly Operand[];

/** Writes a `fold` or a `while`. */
export function lowerStateLoop(lowering: Lowering, outer: Region, loop: Fold | While): void {
  const { builder } = lowering;
  const plan = lowering.planner.loop(loop);
  const outputs = lowering.outputs(loop);
  const accumulators = loop.inits.map((init, i) => {
    const declared = lowering.declared(loop.shapes[i]);
    if (init.type.rank > 0) assertShape(builder, "state", declared, lowering.view(init).shape);
    const [variable, next, output] = [plan.state[i], plan.nexts[i], outputs[i]];
    const slot = { loop, outer, init, variable, next, output, declared };
    return ACCUMULATORS[plan.modes[i]](lowering, slot);
  });
  const inits = accumulators.flatMap((accumulator) => accumulator.inits);
  const split = (carried: Operands): Operands[] => {
    const rest = [...carried];
    return accumulators.map((accumulator) => rest.splice(0, accumulator.inits.length));
  };
  const enter = (carried: Operands): void => {
    for (const [i, own] of split(carried).entries()) {
      lowering.bind(plan.state[i], accumulators[i].current(own));
    }
  };
  const step = (carried: Operands): Operands => {
    const region = new Region(builder, plan.step);
    const parts = split(carried);
    for (const [i, accumulator] of accumulators.entries()) accumulator.prepare?.(region, parts[i]);
    return lowering.run(region, () => accumulators.flatMap((a, i) => a.advance(region, parts[i])));
  };

  let finals: Operands;
  if (loop.kind === "fold") {
    const [index] = loop.body.params;
    const range = { end: lowering.scalar(loop.count), name: index.name };
    finals = builder.loop(range, inits, (position, carried) => {
      lowering.bind(index, position);
      enter(carried);
      return step(carried);
    });
  } else {
    finals = lowerWhile(lowering, loop, inits, enter, step);
  }
  for (const [i, own] of split(finals).entries()) {
    lowering.bind(outputs[i], accumulators[i].finish(own));
  }
}

function lowerWhile(
  lowering: Lowering,
  loop: While,
  inits: Operands,
  enter: (carried: Operands) => void,
  step: (carried: Operands) => Operands,
): Operands {
  const { builder } = lowering;
  const { test } = lowering.planner.loop(loop);
  const tested = <T>(carried: Operands, then: (condition: Operand) => T): T => {
    enter(carried);
    return lowering.run(new Region(builder, test), () =>
      then(lowering.scalar(loop.body.results[0])),
    );
  };
  if (!test.order.some(makesArray)) {
    return builder.repeat(inits, (carried) => tested(carried, (condition) => condition), step);
  }
  // The arrays of the condition must outlive the step, and be freed even if there is none.
  const [, ...finals] = builder.repeat(
    [immediate("bool", true), ...inits],
    ([running]) => running,
    ([, ...carried]) =>
      tested(carried, (condition) => [
        condition,
        ...builder.when(condition, carried, () => step(carried)),
      ]),
  );
  return finals;
}

function makesArray(node: Node): boolean {
  if ("types" in node) return node.types.some(({ rank }) => rank > 0);
  return node.kind === "update" || node.kind === "argsort";
}
