import { type Described, type ExtOptions, type TypeSpec, t } from "@ein/frontend";
import { isReached } from "../control/staged-loop.js";
import { isScalar, isVector } from "../staging/context.js";
import { ein } from "../staging/frontend.js";
import { convert } from "../values/convert.js";
import { isRecord, mapFields } from "../values/records.js";
import { NOTHING, shapeOf } from "../values/shape.js";
import { isArray, toVector } from "../values/tuples.js";
import { builder, entry } from "./entry.js";
import type { Evaluated, InputFor, Unstaged } from "./types.js";

type Of<S> = Unstaged<Described<S>>;

/** The type of `ext`. */
type Ext = <const P extends readonly TypeSpec[], const R extends TypeSpec>(
  paramTypes: P,
  resultType: R,
  f: NoInfer<(...args: { -readonly [K in keyof P]: Evaluated<Of<P[K]>> }) => InputFor<Of<R>>>,
  options?: ExtOptions,
) => (...args: { -readonly [K in keyof P]: Of<P[K]> }) => Of<R>;

const CONVERSIONS = { f64: "float", f32: "float32", i32: "int", i64: "int64" } as const;

/** A staged value of the type that `type` describes. It is only looked at, so it is never computed. */
function sampleOf(type: unknown): unknown {
  return ein.ext([t.bool], type, () => undefined)(false);
}

/** Converts the numbers in `value` to the dtypes of those in `sample`. The frontend checks the rest. */
function coerce(value: unknown, sample: unknown): unknown {
  if (isScalar(sample) && isScalar(value) && sample.dtype !== "bool") {
    return value[CONVERSIONS[sample.dtype]]();
  }
  if (isVector(sample) && isArray(value)) {
    return toVector(value).map((element) => coerce(element, sample.get(0)));
  }
  if (!isRecord(value) || !isRecord(sample)) return value;
  return mapFields(value, (field, key) => coerce(field, sample[key]));
}

/**
 * Makes a function for marked code that calls the JavaScript function `f` on plain values, once for
 * each element. Under a staged condition, `f` is called only where the condition holds.
 *
 * @example
 * const gamma = ext([t.float], t.float, lanczos);
 * array((i) => (xs[i] > 0 ? gamma(xs[i]) : 0));
 */
export const ext: Ext = entry((...given) => {
  const staged = ein.ext(...given);
  const types = given[0] as unknown[];
  const call = builder<object>("ext", (...values) => {
    const args = values.map((value, i) => (types[i] ? coerce(value, sampleOf(types[i])) : value));
    const isTaken = isReached();
    if (!isScalar(isTaken)) return staged(...args);
    // A call stays inside the loops around it, so a loop of no steps skips it.
    const zeros = convert(NOTHING, shapeOf(sampleOf(given[1])));
    return ein.fold(zeros, () => staged(...args), isTaken.int());
  });
  return Object.defineProperty(call, "length", { value: types.length });
});
