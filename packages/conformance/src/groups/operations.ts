import {
  DTYPES,
  type DType,
  isFloat,
  SCALAR_OPS,
  type Scalar,
  type ScalarOp,
  type Tensor,
} from "@ein/core";
import { expect } from "vitest";
import { MATHS } from "../harness/features.js";
import type { Suite } from "../harness/suite.js";
import { applyOperation, vectorOf } from "./apply-operation.js";
import { range } from "./data.js";
import { SPECIAL_VALUES } from "./special-values.js";

/** Every pair of special values, and then a remainder that does not fill a vector. */
const POSITIONS = range(256 + 15);

function agrees(op: ScalarOp, dtype: DType, got: Scalar, want: Scalar, mathsError = 0): boolean {
  if (Object.is(got, want)) return true;
  if (op === "min" || op === "max") return got === want;
  if (!MATHS.includes(op) || !isFloat(dtype) || want === 0) return false;
  const [ulp, smallest] = dtype === "f64" ? [2 ** -52, 2 ** -1074] : [2 ** -23, 2 ** -149];
  const allowed = Math.max(Math.max(4 * ulp, mathsError) * Math.abs(Number(want)), 4 * smallest);
  return Number.isFinite(want) && Math.abs(Number(got) - Number(want)) <= allowed;
}

function testDType({ test, run, traits }: Suite, dtype: DType): void {
  const lower = (type: DType): DType => (type === "f64" ? (traits.precision ?? type) : type);
  const values = SPECIAL_VALUES[lower(dtype)];
  const xs = POSITIONS.map((i) => values[(i + (i >> 4)) % 16]);
  const ys = POSITIONS.map((i) => values[i % 16]);
  const ops = (Object.keys(SCALAR_OPS) as ScalarOp[]).filter(
    (op) => SCALAR_OPS[op].meanings[dtype],
  );
  const compute = (chosen: readonly ScalarOp[]): Tensor[] => {
    const [x, y] = [vectorOf(dtype, xs), vectorOf(dtype, ys)];
    return run(chosen.map((op) => applyOperation(op, x, y))) as Tensor[];
  };
  const canJoin = traits.slowToCompile && !traits.refuses && !traits.refusesTests;
  let joined: Tensor[] | undefined;

  for (const [at, op] of ops.entries()) {
    test(`${op} on ${dtype}`, () => {
      if (canJoin) joined ??= compute(ops);
      const got = (joined?.[at] ?? compute([op])[0]).toArray() as Scalar[];
      const meant = op === "toF64" && traits.precision ? "toF32" : op;
      const meaning = SCALAR_OPS[meant].meanings[lower(dtype)] as (...args: Scalar[]) => Scalar;
      const faults = POSITIONS.flatMap((i) => {
        const want = meaning(xs[i], ys[i]);
        const isRight = agrees(op, lower(dtype), got[i], want, traits.mathsError);
        return isRight ? [] : [{ x: xs[i], y: ys[i], got: got[i], want }];
      });
      expect(faults.slice(0, 5)).toEqual([]);
    });
  }
}

/** Every scalar operation on every pair of special values, against its definition. */
export function testOperations(suite: Suite): void {
  for (const dtype of DTYPES) testDType(suite, dtype);
}
