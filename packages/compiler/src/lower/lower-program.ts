import type { Literal, Program } from "@ein/core";
import { Usage } from "../graph/usage.js";
import type { Boundary, LoopProgram } from "../loops/nodes.js";
import type { Target } from "../loops/target.js";
import { incoming, loweredFrom, lowerNode } from "./lower-node.js";
import { Lowering } from "./lowering.js";
import { Planner, RegionPlan } from "./plans.js";
import { Region } from "./region.js";

/** The arrays that a program holds. They follow its parameters as inputs of its loops. */
export function literalsOf(program: Program): Literal[] {
  return Usage.of(program).scopes.top.nodes.filter((node) => node.kind === "literal");
}

/**
 * Turns a simplified program with no `reduce`, `scan` or `scatter` into scalar loops. Every read is
 * clamped and every loop is as the program has it: the scheduler starts from here.
 */
export function lowerProgram(program: Program, target: Target): LoopProgram {
  const usage = Usage.of(program);
  const planner = new Planner(usage);
  const lowering = new Lowering(planner, target, lowerNode);
  const inputs = [...program.params, ...literalsOf(program)].map((input) => {
    const registers = incoming(input.kind === "variable" ? input.name : "data", input.type);
    lowering.bind(input, loweredFrom(registers));
    return registers;
  });

  const plan = new RegionPlan(planner, usage.scopes.top.nodes, program.results);
  const region = new Region(lowering.builder, plan);
  const results = lowering.run(region, () =>
    program.results.map((result): Boundary => {
      const value = lowering.value(result);
      if (value.kind !== "view") return { value, shape: [] };
      const { buffer, shape } = region.take(result, value);
      return { value: buffer, shape };
    }),
  );
  lowering.builder.emit({ kind: "return", results });
  return { inputs, body: lowering.builder.block };
}
