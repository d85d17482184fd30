import {
  type Float,
  type Float32,
  float,
  grad,
  type Int,
  jit,
  type Mat,
  stopGradient,
  sum,
  type Tensor,
  type Vec,
  valueAndGrad,
  wrap,
} from "@ein/frontend";
import { typeOf } from "./exact.js";

declare const weights: Vec<Float>;
declare const rows: Mat<Float>;
declare const half: Float32;

const loss = (w: Vec<Float>, x: Mat<Float>) => sum((i, j) => w.get(j).mul(x.get(i, j)));

typeOf(grad(loss)(weights, rows)).is<Vec<Float>>();
typeOf(grad(loss, { argnums: 1 })(weights, rows)).is<Mat<Float>>();
typeOf(grad(loss, { argnums: [1, 0] })(weights, rows)).is<[Mat<Float>, Vec<Float>]>();
typeOf(valueAndGrad(loss)(weights, rows)[0]).is<Float>();
typeOf(grad(grad((x: Float32) => x.sin()))(half)).is<Float32>();
typeOf(grad(({ w }: { w: Float }) => w.exp())({ w: float(1) })).is<{ w: Float }>();
typeOf(jit(grad(loss))([1], [[2]])).is<Tensor<"f64", 1>>();
typeOf(stopGradient({ weights, scale: 2 })).is<{ weights: Vec<Float>; scale: Float }>();

// @ts-expect-error is not assignable to type 'Differentiable'
grad((w: Vec<Float>) => w);
// @ts-expect-error Type 'Int' is not assignable to type 'Differentiable'
grad((x: Float): Int => x.int());
// @ts-expect-error is not assignable to parameter of type 'Vec<Float>'
grad(loss)(wrap([[1]]), rows);
