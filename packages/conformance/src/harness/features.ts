import { type Program, postOrder } from "@ein/core";
import type { Feature } from "../traits.js";

/** The functions that may differ from `Math` in their last bits. */
// biome-ignore format: a short list
export const MATHS: readonly Feature[] = [
  "exp", "expm1", "log", "log1p", "log2", "pow",
  "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh",
];

/** Everything in the program that a backend may refuse. */
export function featuresOf({ params, results, checks }: Program): Set<Feature> {
  const features = new Set<Feature>();
  for (const node of postOrder([...params, ...results, ...checks])) {
    if ("type" in node) features.add(node.type.dtype);
    if (node.kind === "operation") features.add(node.op);
    else if (node.kind === "call") features.add("ext");
    else if (node.kind === "while") features.add("whileLoop");
    else if (node.kind === "argsort" || node.kind === "scatter") features.add(node.kind);
    else if (node.kind === "reduce" || node.kind === "scan") features.add(node.kind);
  }
  return features;
}
