import { type Comprehension, type Expr, IMPLICIT_SITES } from "@ein/core";
import type { Builder } from "../loops/builder.js";
import type { Operand } from "../loops/nodes.js";
import { int } from "../loops/operands.js";
import type { Lowering } from "./lowering.js";
import { Region, soleStorage } from "./region.js";
import {
  allocate,
  assertShape,
  assertSizes,
  elementOf,
  strideOf,
  type View,
  wholeView,
  write,
} from "./views.js";

/** Fills the arrays of a comprehension. Rows are computed where they belong, with no copy. */
export function lowerComprehension(lowering: Lowering, region: Region, node: Comprehension): void {
  const { builder } = lowering;
  const outputs = lowering.outputs(node);
  const shapes = node.shapes.map((shape) => lowering.declared([node.count, ...shape]));
  for (const size of shapes.flat()) {
    if (size) assertSizes(builder, "nonNegative", IMPLICIT_SITES.count, [size]);
  }
  if (shapes.some((shape) => shape.includes(null))) {
    fillUnsized(lowering, region, node, outputs);
    return;
  }
  const views = outputs.map((output, i) => region.place(output, shapes[i] as Operand[]));
  for (const [position, output] of outputs.entries()) lowering.bind(output, views[position]);

  if (outputs.every((output) => region.plan.isBlank(output))) return;
  const transpose = region.plan.transposes.get(node);
  if (!transpose) {
    fill(lowering, node, views);
    return;
  }
  const [view] = views;
  const shape = transpose.axes.map((axis) => view.shape[axis]);
  const strides = transpose.axes.map((axis) => strideOf(builder, view, axis));
  fill(lowering, transpose.source, [{ ...view, shape, strides }]);
}

function fill(lowering: Lowering, { body }: Comprehension, views: readonly View[]): void {
  const { builder, planner } = lowering;
  const [index] = body.params;
  const independent = !planner.usage.nodesInside(body).some((node) => node.kind === "call");
  builder.each({ end: views[0].shape[0], independent, name: index.name }, (position) => {
    lowering.bind(index, position);
    const inner = new Region(builder, planner.lambda(body));
    const targets = views.map((view) => elementOf(builder, view, position));
    for (const [i, element] of body.results.entries()) {
      if (element.type.rank > 0) inner.direct(element, { view: targets[i], site: "element" });
    }
    lowering.run(inner, () => {
      for (const [i, element] of body.results.entries()) store(lowering, targets[i], element);
    });
  });
}

function store(lowering: Lowering, target: View, element: Expr): void {
  const value = lowering.value(element);
  if (value.kind === "view") assertShape(lowering.builder, "element", target.shape, value.shape);
  write(lowering.builder, target, value);
}

/** Where only the first element tells the shape, it replaces an empty array by the real one. */
function fillUnsized(
  lowering: Lowering,
  region: Region,
  { body, count, shapes, types }: Comprehension,
  outputs: readonly Expr[],
): void {
  const { builder } = lowering;
  const end = lowering.scalar(count);
  const empties = shapes.map((shape, i) =>
    allocate(builder, types[i].dtype, [
      int(0),
      ...lowering.declared(shape).map((n) => n ?? int(0)),
    ]),
  );
  const viewsOf = (parts: readonly Operand[]): View[] => {
    const rest = [...parts];
    return empties.map(({ shape }) => {
      const [buffer, ...sizes] = rest.splice(0, shape.length + 1);
      return wholeView(buffer, sizes);
    });
  };
  const filled = builder.loop({ end }, empties.flatMap(flatten), (position, currents) => {
    lowering.bind(body.params[0], position);
    return lowering.run(new Region(builder, lowering.planner.lambda(body)), () => {
      const parts = builder.when(builder.op("eq", position, 0), currents, () =>
        viewsOf(currents).flatMap((empty, i) => {
          const first = lowering.value(body.results[i]);
          const shape = first.kind === "view" ? first.shape : [];
          assertShape(builder, "element", lowering.declared(shapes[i]), shape);
          return flatten(replace(builder, empty, [end, ...shape]));
        }),
      );
      for (const [i, view] of viewsOf(parts).entries()) {
        store(lowering, elementOf(builder, view, position), body.results[i]);
      }
      return parts;
    });
  });
  for (const [i, view] of viewsOf(filled).entries()) {
    lowering.bind(outputs[i], view);
    region.own(outputs[i], soleStorage(view));
  }
}

const flatten = ({ buffer, shape }: View): Operand[] => [buffer, ...shape];

function replace(builder: Builder, { buffer }: View, shape: readonly Operand[]): View {
  builder.emit({ kind: "free", buffer });
  return allocate(builder, buffer.dtype, shape);
}
