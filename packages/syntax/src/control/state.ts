/**
 * The state of a staged loop, whose type may change from step to step: `let s = 0` is an Int until
 * `s += x`. The step is traced again with a wider type until it keeps that type.
 */
import { withFacts } from "../numbers/facts.js";
import { between, INTS } from "../numbers/range.js";
import type { Scalar } from "../staging/frontend.js";
import { current } from "../staging/trace.js";
import { convert, fieldOf } from "../values/convert.js";
import { mapFields } from "../values/records.js";
import { join, type Shape, shapeOf } from "../values/shape.js";

/** Converts between the user's state and what the frontend carries. */
export interface Carrier {
  readonly init: unknown;
  open(carried: unknown): unknown;
  close(next: unknown): unknown;
}

/** Abandons a trace whose state needs a wider type. */
class Widening {
  constructor(readonly shape: Shape) {}
}

/** The parts of `value` that exist at run time. */
function pack(value: unknown, shape: Shape): unknown {
  if (shape.kind === "fixed") return {};
  if (shape.kind !== "record") return convert(value, shape);
  const fields = Object.entries(shape.fields);
  return Object.fromEntries(fields.map(([key, field]) => [key, pack(fieldOf(value, key), field)]));
}

function unpack(carried: unknown, shape: Shape): unknown {
  if (shape.kind === "fixed") return shape.value;
  if (shape.kind === "record") {
    const { model, fields } = shape;
    const record = mapFields(model, (_, key) => unpack(fieldOf(carried, key), fields[key]));
    current.trace?.copied.add(record);
    return record;
  }
  if (shape.kind === "vector" || !shape.trait) return carried;
  const facts = shape.trait === "mixed" ? { isMixed: true } : { range: between(0, INTS.hi) };
  return withFacts(carried as Scalar, facts);
}

/**
 * Runs `build` for the type `start`, and again for a wider one whenever it passes `require` a value
 * that the type does not hold. `name` is that of the value, for errors.
 */
export function widening(
  start: Shape,
  name: string,
  build: (shape: Shape, require: (value: unknown) => unknown) => unknown,
): unknown {
  const bets = current.trace?.bets ?? [];
  const made = bets.length;
  try {
    return build(start, (value) => {
      const needed = join(start, shapeOf(value), name);
      if (needed !== start) throw new Widening(needed);
      return value;
    });
  } catch (error) {
    if (!(error instanceof Widening)) throw error;
    bets.splice(made);
    return widening(error.shape, name, build);
  }
}

/** Gives the final state of the loop that `build` makes. */
export function carrying(
  init: unknown,
  name: string,
  build: (carrier: Carrier) => unknown,
): unknown {
  return widening(shapeOf(init), name, (shape, require) => {
    const open = (carried: unknown): unknown => unpack(carried, shape);
    const close = (next: unknown): unknown => pack(require(next), shape);
    return open(build({ init: pack(init, shape), open, close }));
  });
}
