import type { PrimitiveOp, Primitives, Recipe } from "@ein/compiler";
import { type DType, isFloat, SCALAR_OPS } from "@ein/core";
import type { Deferred } from "./deferred.js";
import { DOUBLE_MATHS } from "./double-maths.js";
import type { Doubts } from "./doubts.js";
import { divide, type Helpers, remainder } from "./exact-arithmetic.js";
import { isHost, type Jax, type JaxValue, nameOf, times } from "./module.js";
import type { Recorder } from "./recorder.js";

type Table = Partial<Record<PrimitiveOp, (...args: JaxValue[]) => JaxValue>>;

function commonShape(args: readonly Deferred[]): readonly number[] {
  let shape: readonly number[] = [];
  for (const { shape: own } of args) {
    if (own.length > 0) shape = own.map((size, axis) => Math.max(size, shape[axis] ?? 1));
  }
  return shape;
}

/** Finds the call or the recipe for an operation on a dtype. */
export function elementwise(
  jax: Jax,
  recorder: Recorder,
  doubts: Doubts,
): Primitives<Deferred>["elementwise"] {
  const { numpy: np, lax } = jax;
  const deferring =
    (key: string, run: (...args: JaxValue[]) => JaxValue, dtype?: DType) =>
    (...args: Deferred[]): Deferred =>
      recorder.record(dtype ?? args[args.length - 1].dtype, commonShape(args), { key, args, run });

  // Its own is 0 − x, which has no −0.
  const neg = (x: JaxValue): JaxValue => times(jax, x, -1);

  // biome-ignore format: a table
  const exact: Table = {
    add: np.add, sub: (x, y) => x.add(neg(y)), mul: np.multiply, neg, min: np.minimum, max: np.maximum,
    lt: np.less, le: np.lessEqual, gt: np.greater, ge: np.greaterEqual, eq: np.equal, ne: np.notEqual,
    and: np.logicalAnd, or: np.logicalOr, not: np.logicalNot, select: np.where,
    bitAnd: np.bitwiseAnd, bitOr: np.bitwiseOr, bitXor: np.bitwiseXor,
    shl: np.leftShift, ushr: np.rightShift, quot: (x, y) => x.div(y),
    sqrt: np.sqrt, floor: np.floor, ceil: np.ceil,
    toF64: (x) => x.astype(nameOf("f64")),
    toF32: (x) => x.astype(nameOf("f32")),
    toI32: (x) => x.astype(nameOf("i32")),
  };

  /** For the devices that have no f64 to compute in. */
  // biome-ignore format: a table
  const single: Table = {
    exp: np.exp, log: np.log, sin: np.sin, cos: np.cos, atan: np.atan, pow: np.power,
  };

  const helpers: Helpers = {
    reciprocal: deferring("reciprocal", np.reciprocal),
    stopGradient: deferring("stopGradient", lax.stopGradient),
    doubt: doubts.note,
    roughLog: deferring("roughLog", np.log),
    powerOfTwo: deferring("powerOfTwo", (k) => {
      const { dtype } = k;
      const bits = times(jax, k.add(127).astype(np.int32), 2 ** 23);
      return bits.view(np.float32).astype(dtype);
    }),
  };

  function recipeOf(f: PrimitiveOp, dtype: DType): Recipe<Deferred>["compose"] | undefined {
    const maths = f === "div" ? divide : f === "rem" ? remainder : DOUBLE_MATHS[f];
    if (!maths || !isFloat(dtype)) return undefined;
    if (dtype === "f64") return (c, x, y) => maths(helpers, c, x, y);
    if (isHost(jax.defaultDevice()))
      return (c, ...args) => c("toF32", c(f, ...args.map((arg) => c("toF64", arg))));
    return f in DOUBLE_MATHS ? undefined : (c, x, y) => maths(helpers, c, x, y);
  }

  return (f, dtype) => {
    const compose = recipeOf(f, dtype);
    if (compose) return { compose };
    const run = exact[f] ?? (dtype === "f32" ? single[f] : undefined);
    const result = f === "select" || f === "quot" ? undefined : SCALAR_OPS[f].result;
    return run && deferring(f, run, result);
  };
}
