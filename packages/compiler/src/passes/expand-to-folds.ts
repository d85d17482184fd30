import {
  build,
  type Expr,
  type Fold,
  type Lambda,
  type Program,
  type Reduce,
  type Scan,
  type Scatter,
  type Variable,
} from "@ein/core";
import { isPartial } from "../graph/reads.js";
import { replaceLoops } from "../graph/rewrite.js";
import { hasShape, shapeOf } from "../graph/shapes.js";
import { generate, isInside, newIndex, read, zero } from "../graph/terms.js";
import type { Usage } from "../graph/usage.js";

/** Gives the results of `combine` for these operands. The lambda is moved, not copied. */
type Combine = (combine: Lambda, left: readonly Expr[], right: readonly Expr[]) => readonly Expr[];

/**
 * Writes `reduce`, `scan` and `scatter` as folds, whose updates lowering then does in place.
 *
 *   scatter(t, i => [p, x], op)   →   fold(t, (i, acc) => acc.with(p, op(acc[p], x)))
 */
export function expandToFolds(program: Program): Program {
  return expand(program, () => true, true);
}

/** Expands only each `reduce` that cannot be a tree, since its operands may differ in shape. */
export function expandIrregularReductions(program: Program): Program {
  const isRegular = ({ body, shapes }: Reduce): boolean =>
    body.results.every((element, position) => hasShape(element, shapes[position]));
  return expand(program, (loop) => loop.kind === "reduce" && !isRegular(loop));
}

/** Expands the loops that `isChosen`. Only with `skipsDropped` may a scatter get a loop inside. */
export function expand(
  program: Program,
  isChosen: (loop: Reduce | Scan | Scatter) => boolean,
  skipsDropped = false,
): Program {
  return replaceLoops(program, (loop, usage, moves) => {
    if (!("combine" in loop) || !isChosen(loop)) return undefined;
    const combine: Combine = (lambda, left, right) => {
      for (const [i, operand] of [...left, ...right].entries())
        moves.set(lambda.params[i], operand);
      return lambda.results;
    };
    if (loop.kind === "reduce") return build.outputs(expandReduce(loop, combine));
    if (loop.kind === "scan") return build.outputs(expandScan(loop, combine));
    return build.outputs(expandScatter(loop, combine, skipsDropped && canFail(usage, loop)));
  });
}

const stateFor = (inits: readonly Expr[]): Variable[] =>
  inits.map((init) => build.variable("acc", init.type));

function expandReduce(loop: Reduce, combine: Combine): Fold {
  const state = stateFor(loop.inits);
  const nexts = combine(loop.combine, state, loop.body.results);
  return build.fold({ ...loop, body: build.lambda([...loop.body.params, ...state], nexts) });
}

function expandScan(loop: Scan, combine: Combine): Fold {
  const blanks = build
    .outputs(loop)
    .map((output) => generate(shapeOf(output), () => zero(output.type.dtype)));
  const [index] = loop.body.params;
  const [histories, state] = [stateFor(blanks), stateFor(loop.inits)];
  const nexts = combine(loop.combine, state, loop.body.results);
  const recorded = histories.map((history, i) => build.update(history, [index], nexts[i]));
  const inits = [...blanks, ...loop.inits];
  return build.fold({
    count: loop.count,
    inits,
    body: build.lambda([index, ...histories, ...state], [...recorded, ...nexts]),
    shapes: inits.map(shapeOf),
  });
}

function canFail(usage: Usage, { combine }: Scatter): boolean {
  return combine !== null && usage.nodesInside(combine).some(isPartial);
}

/** With `isGuarded`, a loop of one step or none keeps the operator from the values that are dropped. */
function expandScatter(loop: Scatter, combine: Combine, isGuarded: boolean): Fold {
  const { count, inits, body } = loop;
  const shapes = inits.map(shapeOf);
  const indices = body.results.slice(0, -inits.length);
  const values = body.results.slice(-inits.length);
  const write = (targets: readonly Expr[]): Expr[] => {
    const olds = targets.map((target) => read(target, indices));
    const merged = loop.combine ? combine(loop.combine, olds, values) : values;
    return targets.map((target, i) => build.update(target, indices, merged[i]));
  };
  const writeIfInside = (targets: readonly Expr[]): Expr[] => {
    const inner = stateFor(inits);
    const once = build.operation("toI32", isInside(indices, shapes[0]));
    const step = build.lambda([newIndex("once"), ...inner], write(inner));
    return build.outputs(build.fold({ count: once, inits: targets, body: step, shapes }));
  };
  const state = stateFor(inits);
  const nexts = isGuarded ? writeIfInside(state) : write(state);
  return build.fold({
    count,
    inits,
    body: build.lambda([...body.params, ...state], nexts),
    shapes,
  });
}
