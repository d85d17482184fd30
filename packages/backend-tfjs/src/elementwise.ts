/** The operations on elements that TensorFlow.js has, with repairs where a device strays. */
import type { PrimitiveOp, Primitives } from "@ein/compiler";
import { type DType, SCALAR_OPS } from "@ein/core";
import { type Broadcasts, callAligned } from "./broadcasting.js";
import type { Tf, TfTensor } from "./module.js";
import { cosine, sine } from "./sines.js";
import { offTape } from "./tape.js";

type Table = Partial<Record<PrimitiveOp, (...args: TfTensor[]) => TfTensor>>;

/** The others take a slow path for operands of different shapes. */
const BROADCASTS_FLOATS: ReadonlySet<PrimitiveOp> = new Set(["add", "sub", "mul", "div"]);

/** False only where it costs little to be sure, as the data is in the host's memory. */
export function mayHoldNaN(tf: Tf, x: TfTensor): boolean {
  if (x.dtype !== "float32") return false;
  if (tf.getBackend() !== "wasm" && tf.getBackend() !== "cpu") return true;
  return Number.isNaN(offTape(tf, () => (x.rank === 0 ? x : tf.sum(x))).dataSync()[0]);
}

/** `where`, whose condition is kept from the gradient. */
const choose = (tf: Tf, condition: () => TfTensor, x: TfTensor, y: TfTensor): TfTensor =>
  callAligned(tf, tf.where, [offTape(tf, condition), x, y], "none");

function floatTable(tf: Tf): Table {
  const float = (value: number): TfTensor => tf.fill([], value, "float32");
  // On wasm, a NaN on the right is lost.
  const keepingNaN =
    (f: (x: TfTensor, y: TfTensor) => TfTensor) =>
    (x: TfTensor, y: TfTensor): TfTensor =>
      tf.getBackend() === "wasm" && mayHoldNaN(tf, y)
        ? choose(tf, () => tf.isNaN(y), y, f(x, y))
        : f(x, y);
  // biome-ignore format: a table
  return {
    mul: tf.mul, div: tf.div, neg: tf.neg, abs: tf.abs, floor: tf.floor, ceil: tf.ceil,
    sqrt: tf.sqrt, exp: tf.exp, expm1: tf.expm1, log: tf.log,
    sin: (x) => sine(tf, x), cos: (x) => cosine(tf, x),
    tan: tf.tan, asin: tf.asin, acos: tf.acos, atan: tf.atan,
    atan2: tf.atan2, sinh: tf.sinh, cosh: tf.cosh, tanh: tf.tanh,
    isNaN: tf.isNaN, isFinite: tf.isFinite,
    min: keepingNaN(tf.minimum),
    max: keepingNaN(tf.maximum),

    // C gives 1 for 1 to the power of NaN or ∞.
    pow: (x, y) => {
      const isUndefined = (): TfTensor =>
        tf.logicalAnd(tf.equal(tf.abs(x), 1), tf.logicalNot(tf.isFinite(y)));
      return choose(tf, isUndefined, float(Number.NaN), tf.pow(x, y));
    },

    // Its `mod` is exact only where neither side is negative.
    rem: (x, y) => {
      const size = tf.mod(tf.abs(x), tf.abs(y));
      const signed = choose(tf, () => tf.less(x, 0), tf.mul(size, -1), size);
      return choose(tf, () => tf.less(tf.abs(x), tf.abs(y)), x, signed);
    },

    // Its cast wraps, and 2³¹ − 1 is not a float32.
    toI32: (x) => {
      const known = choose(tf, () => tf.isNaN(x), float(0), x);
      const whole = tf.cast(tf.minimum(tf.maximum(known, -(2 ** 31)), 2 ** 31 - 128), "int32");
      return choose(tf, () => tf.greaterEqual(x, 2 ** 31), tf.fill([], 2 ** 31 - 1, "int32"), whole);
    },
  };
}

function integerTable(tf: Tf): Table {
  const int = (value: number): TfTensor => tf.fill([], value, "int32");
  const bitAnd = (x: TfTensor, y: TfTensor): TfTensor =>
    callAligned(tf, tf.bitwiseAnd, [x, y], "none");
  return {
    min: tf.minimum,
    max: tf.maximum,
    bitAnd,
    // `tf.div` and `tf.floorDiv` go through float32 on wasm.
    quot: (a, b) => tf.engine().runKernel("RealDiv", { a, b }),
    // The cpu device multiplies in doubles, which hold a product by half the bits.
    mul(x, y) {
      if (tf.getBackend() !== "cpu") return tf.mul(x, y);
      const low = bitAnd(y, int(0xffff));
      return tf.add(tf.mul(x, low), tf.mul(x, tf.sub(y, low)));
    },
    // The cpu device's cast keeps the integers unrounded until they are computed with.
    toF32: (x) => tf.mul(tf.cast(x, "float32"), 1),
  };
}

function boolTable(tf: Tf): Table {
  const int = (x: TfTensor): TfTensor => tf.cast(x, "int32");
  return {
    and: tf.logicalAnd,
    or: tf.logicalOr,
    not: tf.logicalNot,
    toI32: int,
    toF32: (x) => tf.cast(x, "float32"),
    // On wasm, `where` takes every element to have four bytes.
    select: (c, x, y) => tf.logicalOr(tf.logicalAnd(c, x), tf.logicalAnd(tf.logicalNot(c), y)),
  };
}

/** Finds the call for an operation on a dtype. */
export function elementwise(tf: Tf): Primitives<TfTensor>["elementwise"] {
  // biome-ignore format: a table
  const shared: Table = {
    add: tf.add, sub: tf.sub, select: tf.where, eq: tf.equal, ne: tf.notEqual,
    lt: tf.less, le: tf.lessEqual, gt: tf.greater, ge: tf.greaterEqual,
  };
  const tables: Partial<Record<DType, Table>> = {
    f32: floatTable(tf),
    i32: integerTable(tf),
    bool: boolTable(tf),
  };
  return (f, dtype) => {
    const call = tables[dtype]?.[f] ?? shared[f];
    if (!call) return undefined;
    const isFast = dtype === "f32" && BROADCASTS_FLOATS.has(f);
    const broadcasts: Broadcasts = f === "select" ? "none" : isFast ? "any" : "scalars";
    const result = (f !== "select" && f !== "quot" && SCALAR_OPS[f].result) || dtype;
    const aligned = (args: TfTensor[]): TfTensor =>
      tf.tidy(() => callAligned(tf, call, args, broadcasts));
    return (...args) => (result === "f32" ? aligned(args) : offTape(tf, () => aligned(args)));
  };
}
