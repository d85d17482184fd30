import { expectTypeOf, test } from "vitest";
import { type Tensor, tensor } from "./index.js";

test("tensor infers dtype and rank", () => {
  expectTypeOf(tensor([[1], [2]])).toEqualTypeOf<Tensor<"f64", 2>>();
  expectTypeOf(tensor([true, false])).toEqualTypeOf<Tensor<"bool", 1>>();
  expectTypeOf(tensor([])).toEqualTypeOf<Tensor<"f64", 1>>();
  expectTypeOf(tensor([new Float32Array(2)])).toEqualTypeOf<Tensor<"f32", 2>>();
  expectTypeOf(tensor([tensor([[1n]])])).toEqualTypeOf<Tensor<"i64", 3>>();
  expectTypeOf(tensor(new Uint8Array(4), [2, 2])).toEqualTypeOf<Tensor<"i32", 2>>();
  expectTypeOf(tensor([1], [1] as number[])).toEqualTypeOf<Tensor<"f64", number>>();
});

test("members follow dtype and rank", () => {
  const matrix = tensor([[1n]]);
  expectTypeOf(matrix.data).toEqualTypeOf<BigInt64Array>();
  expectTypeOf(matrix.shape).toEqualTypeOf<readonly [number, number]>();
  expectTypeOf(matrix.get(0, 0)).toEqualTypeOf<bigint>();
  expectTypeOf(matrix.toArray()).toEqualTypeOf<bigint[][]>();
  expectTypeOf(tensor([true]).toArray()).toEqualTypeOf<boolean[]>();
  // @ts-expect-error: one index too few
  matrix.get(0);
});

test("a precise Tensor is a Tensor", () => {
  expectTypeOf<Tensor<"f64", 2>>().toExtend<Tensor>();
  expectTypeOf<Tensor<"f64", 2>>().toExtend<Tensor<"f64">>();
  expectTypeOf<Tensor<"f64", 2>>().not.toExtend<Tensor<"f64", 1>>();
  expectTypeOf<Tensor<"f64", 2>>().not.toExtend<Tensor<"f32", 2>>();
});
