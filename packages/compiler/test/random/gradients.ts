/** Compares the gradients of random programs with finite differences. */
import { interpreter } from "@ein/core";
import { array, float, jit, sum, Tensor, valueAndGrad } from "@ein/frontend";
import { compileChecked, TARGETS } from "../compile-checked.js";
import { Generator } from "./generator.js";
import { randomProgram } from "./program.js";

const bounded = (x) => x.tanh().mul(0.9);
const positive = (x) => bounded(x).add(1.1);

const SMOOTH = [
  ...["sin", "cos", "tanh", "atan"].map((f) => (next) => next()[f]()),
  ...["exp", "expm1", "log1p", "tan", "asin", "acos", "sinh", "cosh"].map(
    (f) => (next) => bounded(next())[f](),
  ),
  ...["sqrt", "log", "log2"].map((f) => (next) => positive(next())[f]()),
  ...["pow", "atan2", "mod", "rem"].map(
    (f) => (next) => positive(next())[f](positive(next()).add(0.01)),
  ),
  (next) => next().div(positive(next())),
  (next) => next().pow(2),
];

/** Programs in Float that are differentiable almost everywhere. */
export class SmoothGenerator extends Generator {
  static DTYPES = ["f64", "f64", "f64", "f64", "f64", "bool"];

  tame(x, dtype) {
    return dtype === "f64" && this.choices.below(2) ? bounded(x) : x;
  }

  operation(scope, dtype, next) {
    const isSmooth = dtype === "f64" && this.choices.below(3) === 0;
    return isSmooth ? this.choices.oneOf(SMOOTH)(next) : super.operation(scope, dtype, next);
  }

  factor(x) {
    return x.dtype === "f64" ? positive(x).mul(0.9) : x;
  }

  combiner(dtype, dims) {
    if (dtype !== "f64" || this.choices.below(2) === 0) return super.combiner(dtype, dims);
    const add = (rank) => (x, y) =>
      rank === 0 ? x.add(y) : array((i) => add(rank - 1)(x.get(i), y.get(i)));
    return add(dims.length);
  }
}

/** A weighted sum of all the elements of a value, in which each has a weight of its own. */
function score(value, seed = float(1)) {
  if (!value.size) return value.float().mul(seed.sin());
  return sum((i) => score(value.get(i), seed.mul(1.7).add(i.float())));
}

/** The inputs, with the floats moved off the whole numbers and then by `step` along a direction. */
function moved(args, step) {
  return args.map((arg, position) => {
    if (!(arg instanceof Tensor) || arg.dtype !== "f64") return arg;
    const data = arg.data.map(
      (_, i) => Math.sin(i * i * 0.37 + i + position * 2.1 + 1) * 2 + step * direction(position, i),
    );
    return new Tensor("f64", arg.shape, data);
  });
}

const direction = (position, i) => Math.cos(i * 2.3 + position);
const isClose = (x, y, tolerance) => Math.abs(x - y) <= tolerance * (1 + Math.abs(x) + Math.abs(y));

/**
 * Throws unless the gradient of a random program has the right slope on the interpreter, and the
 * same slope on each backend. It returns false where differences cannot tell, as at a jump.
 */
export function checkRandomGradient(tape, backends) {
  const { f, args } = randomProgram(tape, SmoothGenerator);
  const loss = (...inputs) =>
    f(...inputs)
      .map((result) => score(result))
      .reduce((a, b) => a.add(b));
  const argnums = [...args.keys()].filter((position) => args[position].dtype === "f64");
  const oracle = interpreter();
  const forward = jit(loss, { backend: oracle });
  const [value, up, down, far] = [0, 1e-6, -1e-6, 3e-6].map((step) =>
    forward(...moved(args, step)),
  );
  const [slope, check] = [(up - down) / 2e-6, (far - value) / 3e-6];
  const isTelling =
    Math.abs(value) < 1e4 &&
    isClose(slope, check, 1e-4) &&
    isClose(slope, (up - value) / 1e-6, 1e-4);

  const verifying = {
    ...oracle,
    compile(program) {
      compileChecked(program, Object.values(TARGETS)[tape.length % 3]);
      return oracle.compile(program);
    },
  };
  for (const backend of [verifying, ...backends]) {
    const [got, gradients] = jit(valueAndGrad(loss, { argnums }), { backend })(...moved(args, 0));
    if (!isTelling) continue;
    const along = gradients.reduce(
      (all, { data }, at) =>
        data.reduce((total, x, i) => total + x * direction(argnums[at], i), all),
      0,
    );
    if (!isClose(got, value, 1e-9))
      throw new Error(`${backend.name}: the value is ${got}, not ${value}`);
    if (!isClose(along, slope, 1e-5))
      throw new Error(`${backend.name}: the slope is ${along}, not ${slope}`);
  }
  return isTelling && slope !== 0;
}
