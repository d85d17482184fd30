/** Rewrites the part of a function that is to be differentiated, into fewer and flatter forms. */

import {
  type Aggregate,
  build,
  type Comprehension,
  childrenOf,
  type Expr,
  freeVariables,
  identityOf,
  type Node,
  type Program,
  type While,
} from "@ein/core";
import { adds } from "../graph/combiners.js";
import { rewriteProgram } from "../graph/rewrite.js";
import { apply, freshLambda, variableLike } from "../graph/substitute.js";
import { aggregateOf, foldOf, int, newIndex } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";
import { expand } from "../passes/expand-to-folds.js";
import { recogniseAggregates } from "../passes/recognise-aggregates.js";
import { applyRule } from "../passes/simplify-rules.js";
import { activeNodes } from "./activity.js";
import { dependentNodes, withTables } from "./tables.js";

type Step = (program: Program, isActive: (node: Node) => boolean) => Program;

const STEPS: readonly Step[] = [
  recogniseAggregates,
  (program, isActive) =>
    expand(
      program,
      (loop) => isActive(loop) && !(loop.kind === "scatter" && loop.combine && adds(loop.combine)),
    ),
  toFolds,
  flatten,
];

/**
 * Gives an equal value in which the active loops are comprehensions, sums, minima, maxima, folds
 * and scatters that add. Only nodes that depend on `inputs` change, so the others keep their identity.
 */
export function normalise(value: Expr, inputs: readonly Expr[]): Program {
  return STEPS.reduce(
    (program, step) => {
      const active = activeNodes(Usage.of(program), inputs);
      return step(program, (node) => active.has(node) && !inputs.includes(node as Expr));
    },
    build.program([], [value]),
  );
}

/** Also joins nested and conditional updates, whose derivatives then touch one element. */
function toFolds(program: Program, isActive: (node: Node) => boolean): Program {
  const folds = new Map<Node, readonly Expr[]>();
  return rewriteProgram(program, {
    finish(node, original) {
      if (node.kind === "output") return folds.get(node.producer)?.[node.position] ?? node;
      if (!isActive(original)) return node;
      if (node.kind === "while") folds.set(node, countedLoop(node));
      if (node.kind === "aggregate" && node.ops.includes("prod")) folds.set(node, separated(node));
      const isUpdate = node.kind === "update" || (node.kind === "select" && node.type.rank > 0);
      return (isUpdate && applyRule(node, (expr) => expr)) || node;
    },
  });
}

/** A `while` is run once to count its steps. */
function countedLoop({ inits, body, shapes }: While): Expr[] {
  const state = body.params.map(variableLike);
  const steps = newIndex("steps");
  const counter = build.whileLoop({
    inits: [...inits, int(0)],
    body: build.lambda(
      [...state, steps],
      [...apply(body, state), build.operation("add", steps, int(1))],
    ),
    shapes: [...shapes, []],
  });
  const step = build.lambda([newIndex("step"), ...body.params], body.results.slice(1));
  return build.outputs(
    build.fold({ count: build.output(counter, inits.length), inits, body: step, shapes }),
  );
}

/** As a fold, a product has the right derivative at zeros, to any order and with no division. */
function separated({ count, ops, body, types }: Aggregate): Expr[] {
  return ops.map((op, position) => {
    const element = body.results[position];
    if (op !== "prod") return aggregateOf(op, count, freshLambda(body.params, [element]));
    const { dtype } = types[position];
    const product = build.variable("product", types[position]);
    const step = freshLambda([...body.params, product], [build.operation("mul", product, element)]);
    return foldOf(count, build.constant(dtype, identityOf("mul", dtype)), step);
  });
}

/** Leaves each nest with nothing inside but scalar operations, reads and the next level. */
function flatten(program: Program, isActive: (node: Node) => boolean): Program {
  const usage = Usage.of(program);
  const isJagged = (loop: Comprehension | Aggregate): boolean =>
    [...freeVariables(loop.count)].some(
      (free) =>
        usage.scopes.of(free).loop?.kind === "array" ||
        usage.scopes.of(free).loop?.kind === "aggregate",
    );
  return rewriteProgram(program, {
    finish(node, original) {
      if ((node.kind !== "array" && node.kind !== "aggregate") || !isActive(original)) return node;
      if (isJagged(original as typeof node)) return node;
      const [index] = node.body.params;
      const levels = nextLevels(node);
      const results = withTables({ index, count: node.count }, node.body.results, [], (inner) =>
        levels.has(inner),
      );
      const body = build.lambda([index], results);
      return node.kind === "array"
        ? build.array({ ...node, body })
        : build.aggregate({ ...node, body });
    },
  });
}

/** The loops whose values only become the elements of `loop`, so that a table would be a copy. */
function nextLevels(loop: Comprehension | Aggregate): Set<Node> {
  const { params, results } = loop.body;
  const isSum = (node: Node): boolean =>
    node.kind === "aggregate" && node.ops.every((op) => op === "sum");
  const levels = new Set<Node>(
    results.flatMap((result) => (result.kind === "output" ? [result.producer] : [])),
  );
  for (const level of levels)
    if (loop.kind === "aggregate" && !(isSum(loop) && isSum(level))) levels.delete(level);
  for (const node of dependentNodes(results, params)) {
    for (const child of childrenOf(node))
      if (child.kind === "output") levels.delete(child.producer);
  }
  return levels;
}
