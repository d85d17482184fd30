import { build, type Expr, type Fold, freeVariables } from "@ein/core";

import { atLeastZero, shapeOf } from "../graph/shapes.js";
import { substitute, variableLike } from "../graph/substitute.js";
import { dependsOn, int, newIndex } from "../graph/terms.js";
import type { Backward } from "./backward.js";
import { type Contribution, Contributions, whole } from "./contributions.js";
import type { Layout } from "./materialise.js";
import { recorder, type Slot, Tape } from "./tape.js";

/**
 * The derivative of a fold is a fold over the same steps, last first. It carries the derivative of
 * the state, and gathers those of the values that the steps read from outside.
 */
export function reverseFold(
  backward: Backward,
  loop: Fold,
  seeds: readonly Contribution[][],
  out: Contributions,
): void {
  const { usage, active } = backward;
  const [index, ...state] = loop.body.params;
  const steps = atLeastZero(loop.count);
  const isMasked =
    seeds.flat().some((seed) => seed.isMasked) ||
    usage.nodesInside(loop.body).some((node) => node.kind === "select" && active.has(node));

  const positions = [...state.keys()].filter((position) => active.has(state[position]));
  const adjoints = positions.map((position) =>
    build.variable(`d${state[position].name}`, state[position].type),
  );
  const inner = new Contributions();
  for (const [i, position] of positions.entries()) {
    backward.add(inner, loop.body.results[position], whole(adjoints[i], isMasked));
  }
  backward.run(usage.scopes.inside(loop.body), inner);

  const slots = positions.map((position, i): Slot => {
    const shape = loop.shapes[position];
    const layoutOf = (value: Expr): Layout => ({
      dtype: value.type.dtype,
      shape: shapeOf(value).map((size, axis) => shape[axis] ?? size),
    });
    const init = backward.materialise(layoutOf(build.output(loop, position)), seeds[position]);
    const next = backward.materialise(layoutOf(state[position]), inner.take(state[position]));
    return { init, variable: adjoints[i], next, shape };
  });
  const finishers: ((results: readonly Expr[]) => void)[] = positions.map(
    (position, i) => (results) =>
      backward.add(out, loop.inits[position], whole(results[i], isMasked)),
  );

  const canRecord = !backward.isInsideNest(loop.count);
  const usesState = (expr: Expr): boolean =>
    state.some((variable) => freeVariables(expr).has(variable));
  const recordEach = (
    value: Expr,
    shape: readonly Expr[] = [],
  ): ((results: readonly Expr[], step: Expr) => Expr) => {
    const position = slots.push(recorder(value, shape, steps, index)) - 1;
    return (results, step) => build.get(results[position], step);
  };
  for (const [target, parts] of inner.entries()) {
    // Elements and rows are listed, since an accumulator might be far larger than the fold is long.
    const isElement = (part: Contribution): boolean => canRecord && fixedAxes(part) > 0;
    for (const full of parts.filter(isElement)) {
      const axes = fixedAxes(full);
      const shape = shapeOf(target).slice(axes);
      const inRow = { ...full, path: full.path.slice(axes) };
      const value = recordEach(
        backward.materialise({ dtype: target.type.dtype, shape }, [inRow]),
        shape,
      );
      const part = { ...full, path: full.path.slice(0, axes) };
      const path = part.path.map((at) => (usesState(at) ? recordEach(at) : undefined));
      finishers.push((results) => {
        const step = variableLike(index);
        const own = substitute(part.path, [index], [step]);
        out.add(target, {
          binders: [{ index: step, count: steps }],
          path: own.map((at, axis) => path[axis]?.(results, step) ?? at),
          value: value(results, step),
          isMasked: part.isMasked,
        });
      });
    }
    const others = parts.filter((part) => !isElement(part));
    if (others.length === 0) continue;
    const layout = { dtype: target.type.dtype, shape: shapeOf(target) };
    const variable = build.variable("gradient", target.type);
    const next = backward.materialise(layout, [whole(variable, false), ...others]);
    const position =
      slots.push({ init: backward.materialise(layout, []), variable, next, shape: layout.shape }) -
      1;
    finishers.push((results) => out.add(target, whole(results[position], isMasked)));
  }

  const tape = new Tape(usage, loop, steps).replay(slots.map(({ next }) => next));
  if (tape.results) backward.share(loop, tape.results);
  const back = newIndex("back");
  const position = build.operation("sub", build.operation("sub", steps, int(1)), back);
  const reversed = build.fold({
    count: steps,
    inits: slots.map(({ init }) => init),
    body: build.lambda(
      [back, ...slots.map(({ variable }) => variable)],
      substitute(tape.exprs, [index], [position]),
    ),
    shapes: slots.map(({ shape }) => shape),
  });
  const results = build.outputs(reversed);
  for (const finish of finishers) finish(results);
}

/** How many of the first indices of a contribution are the same for all of its binders. */
function fixedAxes({ binders, path }: Contribution): number {
  const moving = path.findIndex((at) => binders.some(({ index }) => dependsOn(at, index)));
  return moving < 0 ? path.length : moving;
}
