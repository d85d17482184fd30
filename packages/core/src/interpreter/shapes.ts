import type { CheckSite, DeclaredShape } from "../ir/nodes.js";
import { IMPLICIT_SITES, sizeError } from "../ir/size-errors.js";
import type { Context, Frame } from "./frame.js";
import { type Cell, shapeOf } from "./values.js";

/** The size of each axis, or `null` where any will do. */
export type Sizes = readonly (number | null)[];

/** Evaluates the shapes that a loop declares. */
export function compileShapes(
  shapes: readonly DeclaredShape[],
  { slotOf }: Context,
): (frame: Frame) => Sizes[] {
  const slots = shapes.map((shape) => shape.map((size) => size && slotOf(size)));
  return (frame) =>
    slots.map((shape) => shape.map((slot) => (slot === null ? null : frame.int(slot))));
}

/** Raises the error of `site` unless `cell` has these sizes. */
export function checkShape(site: CheckSite, expected: Sizes, cell: Cell): void {
  for (let axis = 0; axis < expected.length; axis++) {
    const size = expected[axis];
    const found = shapeOf(cell)[axis];
    if (size !== null && size !== found) throw sizeError("equal", site, [size, found]);
  }
}

/** Checks the state of a loop, and gives it back. */
export function checkState(shapes: readonly Sizes[], state: Cell[]): Cell[] {
  for (let part = 0; part < state.length; part++) {
    checkShape(IMPLICIT_SITES.state, shapes[part], state[part]);
  }
  return state;
}

/** The row-major position of `indices` in the leading axes, unless one is out of range. */
export function positionIn(
  shape: readonly number[],
  indices: readonly number[],
): number | undefined {
  if (indices.some((index, axis) => index < 0 || index >= shape[axis])) return undefined;
  return indices.reduce((position, index, axis) => position * shape[axis] + index, 0);
}
