/** The loops that fill arrays. */
import type { Comprehension, Scan, Scatter } from "../ir/nodes.js";
import { IMPLICIT_SITES, sizeError } from "../ir/size-errors.js";
import type { Context, Produce } from "./frame.js";
import { compileLambda } from "./lambdas.js";
import { checkShape, checkState, compileShapes, positionIn, type Sizes } from "./shapes.js";
import { copyOf, readElement, shapeOf, View, writeElement, zeros } from "./values.js";

/** The meaning of `array`. */
export function compileComprehension(loop: Comprehension, context: Context): Produce {
  const countSlot = context.slotOf(loop.count);
  const declaredShapes = compileShapes(loop.shapes, context);
  const body = compileLambda(loop.body, context);

  /** An axis that is neither declared nor measured has size 0. */
  const allocate = (part: number, declared: Sizes, measured: readonly number[] = []): View => {
    const shape = declared.map((size, axis) => size ?? measured[axis - 1] ?? 0);
    const negative = shape.find((size) => size < 0);
    if (negative !== undefined) throw sizeError("nonNegative", IMPLICIT_SITES.count, [negative]);
    return zeros(loop.types[part].dtype, shape);
  };

  return (frame) => {
    const count = frame.int(countSlot);
    const declared = declaredShapes(frame).map((sizes) => [count, ...sizes]);
    // Before any element is computed, so that an array that is too large fails at once.
    const arrays = declared.map((sizes, part) => allocate(part, sizes));
    const shapes: Sizes[] = [];
    for (let index = 0; index < count; index++) {
      const elements = body(frame, [index]);
      for (let part = 0; part < arrays.length; part++) {
        if (index === 0) {
          if (declared[part].includes(null)) {
            arrays[part] = allocate(part, declared[part], shapeOf(elements[part]));
          }
          shapes[part] = arrays[part].shape.slice(1);
        }
        checkShape(IMPLICIT_SITES.element, shapes[part], elements[part]);
        writeElement(arrays[part], index, elements[part]);
      }
    }
    return arrays;
  };
}

/** The meaning of `scan`. */
export function compileScan(loop: Scan, context: Context): Produce {
  const [countSlot, ...inits] = [loop.count, ...loop.inits].map(context.slotOf);
  const body = compileLambda(loop.body, context);
  const combine = compileLambda(loop.combine, context);
  return (frame) => {
    const count = Math.max(frame.int(countSlot), 0);
    let state = frame.cells(inits);
    const shapes = state.map(shapeOf);
    const arrays = shapes.map((shape, part) => zeros(loop.types[part].dtype, [count, ...shape]));
    for (let index = 0; index < count; index++) {
      state = checkState(shapes, combine(frame, [...state, ...body(frame, [index])]));
      for (let part = 0; part < arrays.length; part++) {
        writeElement(arrays[part], index, state[part]);
      }
    }
    return arrays;
  };
}

/** The meaning of `scatter`. */
export function compileScatter(loop: Scatter, context: Context): Produce {
  const [countSlot, ...inits] = [loop.count, ...loop.inits].map(context.slotOf);
  const body = compileLambda(loop.body, context);
  const combine = loop.combine && compileLambda(loop.combine, context);
  const axes = loop.body.results.length - inits.length;
  return (frame) => {
    const count = frame.int(countSlot);
    const arrays = inits.map((slot) => copyOf(frame.view(slot)));
    const indexed = arrays[0].shape.slice(0, axes);
    for (const array of arrays) checkShape(IMPLICIT_SITES.element, indexed, array);
    const shapes = arrays.map((array) => array.shape.slice(axes));

    for (let index = 0; index < count; index++) {
      const results = body(frame, [index]);
      const indices = results.slice(0, axes).map((cell) => frame.use(cell) as number);
      const position = positionIn(indexed, indices);
      if (position === undefined) continue;
      let values = results.slice(axes);
      if (combine) {
        // Copies, because `combine` may return an old element that is overwritten first.
        const old = arrays
          .map((array) => readElement(array, axes, position))
          .map((cell) => (cell instanceof View ? copyOf(cell) : cell));
        values = combine(frame, [...old, ...values]);
      }
      for (let part = 0; part < arrays.length; part++) {
        checkShape(IMPLICIT_SITES.replacement, shapes[part], values[part]);
        writeElement(arrays[part], position, values[part]);
      }
    }
    return arrays;
  };
}
