/** The loops that carry a state from step to step. */
import type { Fold, Reduce, While } from "../ir/nodes.js";
import type { Context, Produce } from "./frame.js";
import { bind, compileLambda } from "./lambdas.js";
import { checkState, compileShapes } from "./shapes.js";

/** The meaning of `fold`, and of `reduce`, which here groups from the left. */
export function compileFold(loop: Fold | Reduce, context: Context): Produce {
  const [countSlot, ...inits] = [loop.count, ...loop.inits].map(context.slotOf);
  const declaredShapes = compileShapes(loop.shapes, context);
  const body = compileLambda(loop.body, context);
  const combine = loop.kind === "reduce" && compileLambda(loop.combine, context);
  return (frame) => {
    const count = frame.int(countSlot);
    const shapes = declaredShapes(frame);
    let state = checkState(shapes, frame.cells(inits));
    for (let index = 0; index < count; index++) {
      state = combine
        ? combine(frame, [...state, ...body(frame, [index])])
        : body(frame, [index, ...state]);
      checkState(shapes, state);
    }
    return state;
  };
}

/** The meaning of `while`. */
export function compileWhile(loop: While, context: Context): Produce {
  const inits = loop.inits.map(context.slotOf);
  const params = loop.body.params.map(context.slotOf);
  const [condition, ...nexts] = loop.body.results.map(context.slotOf);
  const declaredShapes = compileShapes(loop.shapes, context);
  const [test, advance] = context.stepsOf(loop.body, loop.body.results[0]);
  return (frame) => {
    const shapes = declaredShapes(frame);
    for (let state = frame.cells(inits); ; state = frame.cells(nexts)) {
      bind(frame, params, checkState(shapes, state));
      test(frame);
      if (!frame.scalar(condition)) return state;
      advance(frame);
    }
  };
}
