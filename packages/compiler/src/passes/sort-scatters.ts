import {
  build,
  type Expr,
  type Lambda,
  type Program,
  type Scatter,
  type Variable,
} from "@ein/core";
import { adds } from "../graph/combiners.js";
import { replaceLoops } from "../graph/rewrite.js";
import { shapeOf } from "../graph/shapes.js";
import { apply } from "../graph/substitute.js";
import { generate, int, isInside, join, newIndex, read, zero } from "../graph/terms.js";

const { get, operation, select } = build;

/**
 * Writes each scatter that does not add in terms of one that does, which is all that array libraries
 * have in common: it sorts the values by position, and scans each run of equal positions.
 *
 *   scatter(t, p, x, op)   →   o = argsort(p); s = scan of x[o] within runs;
 *                              array(q => q has a run ? op(t[q], s[end of that run]) : t[q])
 */
export function sortScatters(program: Program): Program {
  return replaceLoops(program, (loop) =>
    loop.kind !== "scatter" || (loop.combine && adds(loop.combine)) ? undefined : bySorting(loop),
  );
}

function bySorting({ count: steps, inits, body, combine }: Scatter): Expr[] {
  const count = operation("max", steps, int(0));
  const rank = body.results.length - inits.length;
  const sizes = shapeOf(inits[0]).slice(0, rank);
  const flatten = (indices: readonly Expr[]): Expr =>
    indices.reduce((outer, index, axis) =>
      operation("add", operation("mul", outer, sizes[axis]), index),
    );
  const indices = body.results.slice(0, rank);
  const inRange = isInside(indices, sizes);
  const entries = build.array({
    count,
    body: build.lambda(body.params, [
      select(inRange, flatten(indices), int(-1)),
      ...body.results.slice(rank),
    ]),
    shapes: [[], ...inits.map((init) => shapeOf(init).slice(rank))],
  });
  const [keys, ...values] = build.outputs(entries);
  const order = build.argsort(keys);
  const sortedAt = (at: Expr): Expr[] =>
    [keys, ...values].map((array) => get(array, get(order, at)));
  const runs = combine && scanRuns(count, sortedAt, combine, values);

  // Each place learns where its run ends, counting from 1.
  const at = newIndex("at");
  const next = operation("add", at, int(1));
  const [key] = sortedAt(at);
  const isLast = operation(
    "or",
    operation("eq", next, count),
    operation("ne", key, sortedAt(next)[0]),
  );
  const pair = [newIndex("old"), newIndex("new")];
  const ends = build.scatter({
    count,
    inits: [generate([join("mul", sizes)], () => int(0))],
    body: build.lambda([at], [select(isLast, key, int(-1)), next]),
    combine: build.lambda(pair, [operation("add", ...pair)]),
  });

  const place = sizes.map(() => newIndex("i"));
  const last = operation("sub", get(build.output(ends, 0), flatten(place)), int(1));
  const olds = inits.map((init) => read(init, place));
  const news =
    runs && combine
      ? apply(combine, [...olds, ...runs.map((run) => get(run, last))])
      : sortedAt(last).slice(1);
  const merged: Expr[] = olds.map((old, i) => select(operation("ge", last, int(0)), news[i], old));
  return place.reduceRight((elements, index, axis) => {
    const shapes = inits.map((init) => shapeOf(init).slice(axis + 1));
    return build.outputs(
      build.array({ count: sizes[axis], body: build.lambda([index], elements), shapes }),
    );
  }, merged);
}

/** The running combination of the sorted values, which starts again at each new key. */
function scanRuns(
  count: Expr,
  sortedAt: (at: Expr) => Expr[],
  combine: Lambda,
  values: readonly Expr[],
): Expr[] {
  const at = newIndex("at");
  const elements = sortedAt(at);
  const side = (name: string): Variable[] => elements.map(({ type }) => build.variable(name, type));
  const [[leftKey, ...lefts], [rightKey, ...rights]] = [side("left"), side("right")];
  const isSameRun = operation("eq", leftKey, rightKey);
  const combined = apply(combine, [...lefts, ...rights]).map((both, i) =>
    select(isSameRun, both, rights[i]),
  );
  const blanks = values.map((array) =>
    generate(shapeOf(array).slice(1), () => zero(array.type.dtype)),
  );
  const scan = build.scan({
    count,
    inits: [int(-2), ...blanks],
    body: build.lambda([at], elements),
    combine: build.lambda([leftKey, ...lefts, rightKey, ...rights], [rightKey, ...combined]),
  });
  return build.outputs(scan).slice(1);
}
