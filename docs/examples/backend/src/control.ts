import type { loops } from "@ein/compiler";
import type { Layout, Step } from "./frame.js";

type Part = "init" | "current" | "next" | "result";

/** Copies one part of each carried value to another. All are read before any is written. */
function move(carried: readonly loops.Carried[], from: Part, to: Part, layout: Layout): Step {
  const sources = carried.map((value) => layout.slotOf(value[from]));
  const targets = carried.map((value) => layout.slotOf(value[to]));
  return ({ slots }) => {
    const values = sources.map((source) => slots[source]);
    for (let at = 0; at < targets.length; at++) slots[targets[at]] = values[at];
  };
}

/** A loop or a branch, with the values that pass through it. */
export function compileControl(
  statement: loops.For | loops.Repeat | loops.If,
  layout: Layout,
  compile: (block: loops.Block) => Step,
): Step {
  const { carried } = statement;
  const pass = sequence([compile(statement.body), move(carried, "next", "current", layout)]);
  return sequence([
    move(carried, "init", "current", layout),
    statement.kind === "for"
      ? countedLoop(statement, pass, layout)
      : conditional(statement, pass, layout, compile),
    move(carried, "current", "result", layout),
  ]);
}

function countedLoop(loop: loops.For, pass: Step, layout: Layout): Step {
  const [index, start, end] = [loop.index, loop.start, loop.end].map((x) => layout.slotOf(x));
  return (frame) => {
    for (let i = frame.number(start); i < frame.number(end); i += loop.step) {
      frame.slots[index] = i;
      pass(frame);
    }
  };
}

function conditional(
  statement: loops.Repeat | loops.If,
  pass: Step,
  layout: Layout,
  compile: (block: loops.Block) => Step,
): Step {
  const condition = layout.slotOf(statement.condition);
  if (statement.kind === "if") {
    return (frame) => {
      if (frame.scalar(condition)) pass(frame);
    };
  }
  const test = compile(statement.test);
  return (frame) => {
    for (test(frame); frame.scalar(condition); test(frame)) pass(frame);
  };
}

/** Runs steps in order. */
export function sequence(steps: readonly Step[]): Step {
  return (frame) => {
    for (const step of steps) step(frame);
  };
}
