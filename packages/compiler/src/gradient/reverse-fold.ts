import { build, type Expr, type Fold, freeVariables } from "@ein/core";
import { substitute } from "../graph/rewrite.js";
import { atLeastZero, shapeOf } from "../graph/shapes.js";
import { int, newIndex } from "../graph/terms.js";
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
  const recordEach = (value: Expr): ((results: readonly Expr[], step: Expr) => Expr) => {
    const position = slots.push(recorder(value, [], steps, index)) - 1;
    return (results, step) => build.get(results[position], step);
  };
  for (const [target, parts] of inner.entries()) {
    // Single elements are listed, since an accumulator might be far larger than the fold is long.
    const isElement = ({ binders, path, value }: Contribution): boolean =>
      canRecord && binders.length === 0 && path.length > 0 && value.type.rank === 0;
    for (const part of parts.filter(isElement)) {
      const value = recordEach(part.value);
      const path = part.path.map((at) => (usesState(at) ? recordEach(at) : undefined));
      finishers.push((results) => {
        const step = newIndex(index.name);
        const own = substitute(part.path, new Map([[index, step]]));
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
      substitute(tape.exprs, new Map([[index, position]])),
    ),
    shapes: slots.map(({ shape }) => shape),
  });
  const results = build.outputs(reversed);
  for (const finish of finishers) finish(results);
}
