import type { loops } from "@ein/compiler";
import { InternalError } from "@ein/core";
import type { FunctionBuilder } from "./function-builder.js";
import { LANE_PRINTERS } from "./print-lanes.js";
import type { Recipe } from "./recipe.js";
import { SCALAR_RECIPES } from "./scalar-recipes.js";
import { MASK_RECIPES, ONE_SIDED_RECIPES, VECTOR_RECIPES } from "./vector-recipes.js";

/** One word of a recipe: the position of an operand, a plain instruction, or what prints it. */
type Step =
  | number
  | string
  | ((out: FunctionBuilder, args: readonly loops.Operand[], result: loops.Register) => void);

const parsed = new Map<Recipe, readonly Step[]>();

/** Pushes the result of an operation. */
export function printCompute(out: FunctionBuilder, compute: loops.Compute): void {
  const { op, result } = compute;
  const printLanes = LANE_PRINTERS[op];
  if (printLanes) {
    printLanes(out, compute);
    return;
  }
  let { args } = compute;
  const { dtype, lanes } = args[op === "select" ? 1 : 0] ?? result;
  let recipe = (lanes > 1 ? VECTOR_RECIPES : SCALAR_RECIPES)[op]?.[dtype];
  const oneSided = lanes > 1 ? ONE_SIDED_RECIPES[op]?.[dtype] : undefined;
  if (oneSided && args.some(isNeverNaN)) {
    recipe = oneSided;
    if (!isNeverNaN(args[1])) args = args.toReversed();
  }
  if (op === "select" && lanes > 1) {
    if (isZeroBits(args[2])) recipe = MASK_RECIPES.keep;
    else if (isZeroBits(args[1])) recipe = MASK_RECIPES.clear;
  }
  if (!recipe) throw new InternalError(`wasm() cannot print ${op} on ${lanes} × ${dtype}`);

  const steps = parsed.get(recipe) ?? parse(recipe);
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    if (typeof step === "number") out.push(args[step]);
    else if (typeof step === "string") out.op(step);
    else step(out, args, result);
  }
}

function parse(recipe: Recipe): readonly Step[] {
  const steps = recipe.split(" ").map(stepOf);
  parsed.set(recipe, steps);
  return steps;
}

function isZeroBits(operand: loops.Operand): boolean {
  return operand.kind === "immediate" && Object.is(Number(operand.value), 0);
}

function isNeverNaN(operand: loops.Operand): boolean {
  return operand.kind === "immediate" && !Number.isNaN(operand.value);
}

function stepOf(word: string): Step {
  const { 0: name, 1: detail } = word.split(":");
  switch (name) {
    case "x":
    case "y":
    case "z":
      return "xyz".indexOf(name);
    case "count":
      return (out, args) => pushCount(out, args[1]);
    case "i32":
    case "i64":
      return (out) => out.constant(name, Number(detail));
    case "one":
      return (out, _, { dtype, lanes }) => out.push({ kind: "immediate", dtype, lanes, value: 1 });
    case "call":
      return (out) => out.callImport(detail);
    case "words":
      return (out) => out.shuffleWords(detail);
    case "blend":
      return (out) =>
        out.op(out.module.features.relaxedSimd ? "i32x4.relaxed_laneselect" : "v128.bitselect");
    default:
      return name;
  }
}

function pushCount(out: FunctionBuilder, count: loops.Operand): void {
  if (count.kind === "immediate") {
    out.constant("i32", Number(BigInt(count.value) & 63n));
    return;
  }
  out.push(count);
  if (count.dtype === "i64") out.op("i32.wrap_i64");
}
