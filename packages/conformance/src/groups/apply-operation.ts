import { type DType, SCALAR_OPS, type Scalar, type ScalarOp } from "@ein/core";
import { array, type Float, t, type Vec, wrap } from "@ein/frontend";

const TYPES = { f64: t.float, f32: t.float32, i32: t.int, i64: t.int64, bool: t.bool };
const METHODS: Partial<Record<ScalarOp, string>> = {
  toF64: "float",
  toF32: "float32",
  toI32: "int",
  toI64: "int64",
};

/** A staged vector of any dtype. It is typed as Floats, since the dtype is not known to `tsc`. */
export function vectorOf(dtype: DType, values: readonly Scalar[]): Vec<Float> {
  return wrap(values as number[], t.vec(TYPES[dtype] as typeof t.float));
}

/** Applies an operation to each element of `xs`, and of `ys` if it takes two operands. */
export function applyOperation(op: ScalarOp, xs: Vec<Float>, ys: Vec<Float>): Vec<Float> {
  return array((i): Float => {
    const x = xs.get(i);
    const rest = SCALAR_OPS[op].arity === 2 ? [ys.get(i)] : [];
    return Reflect.apply(Reflect.get(x, METHODS[op] ?? op), x, rest);
  });
}
