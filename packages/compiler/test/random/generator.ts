/**
 * Random well-typed expressions whose results are exact under any regrouping: all that enters a sum
 * is a small whole number. So every backend has to give the very same values as the interpreter.
 */
import * as ein from "@ein/frontend";

const { array, fold, int, where } = ein;

const DTYPES = ["f64", "f64", "f64", "f32", "i32", "i32", "i64", "bool"];
const CASTS = { f64: "float", f32: "float32", i32: "int", i64: "int64" };

/** The most steps of nested loops, which keeps the interpreter quick. */
export const MOST_STEPS = 20_000;

export const isFloat = (dtype) => dtype.startsWith("f");
const CONSTANTS = {
  f64: ein.float,
  f32: ein.float32,
  i32: int,
  i64: ein.int64,
  bool: (x) => ein.bool(x > 0),
};
const constant = (dtype, value) => CONSTANTS[dtype](value);

export class Generator {
  static DTYPES = DTYPES;

  constructor(
    readonly choices,
    readonly sizes,
    readonly mainDtype,
    readonly shift,
  ) {}

  /** A whole number from −9 to 9, or NaN. */
  tame(x, dtype) {
    return isFloat(dtype) ? x.min(9).max(-9).floor() : x;
  }

  factor(x) {
    return x.sign();
  }

  dtype() {
    return this.choices.below(4) < 3 ? this.mainDtype : this.choices.oneOf(this.constructor.DTYPES);
  }

  /** A size that keeps the nest within its budget. */
  dim(scope) {
    const length = this.choices.oneOf([3, 2, 1, 4, 5]);
    const options = [...this.sizes, ...this.sizes, { length, size: int(length) }];
    const fitting = options.filter((dim) => dim.length * scope.steps <= MOST_STEPS);
    return fitting.length > 0 ? this.choices.oneOf(fitting) : { length: 1, size: int(1) };
  }

  inside(scope, index, dim) {
    const steps = scope.steps * Math.max(dim.length, 1);
    return { ...scope, indices: [{ index, dim }, ...scope.indices], steps };
  }

  deeper(scope) {
    return { ...scope, depth: scope.depth - 1 };
  }

  index(scope, dim) {
    const { choices } = this;
    const matching = scope.indices.filter((entry) => entry.dim === dim);
    const pool = matching.length > 0 && choices.below(8) < 7 ? matching : scope.indices;
    if (pool.length === 0) return int(choices.below(5) - 1);
    const { index } = choices.oneOf(pool);
    const other = () => choices.oneOf(scope.indices).index;
    return choices.weighted([
      [24, () => index],
      [6, () => index.add(choices.oneOf([1, -1, 2, -3]))],
      [1, () => index.add(this.shift)],
      [1, () => dim.size.sub(1).sub(index)],
      [2, () => index.add(other()).sub(1)],
      [1, () => index.sub(other())],
      [1, () => index.mul(choices.oneOf([2, 3, -1, 2 ** 30])).add(1)],
      [1, () => index.add(choices.oneOf([1, -1])).mod(dim.size)],
      [1, () => index.floorDiv(choices.oneOf([2, 3]))],
      [1, () => index.min(other())],
      [1, () => int(choices.below(4))],
      [1, () => this.scalar({ ...scope, depth: Math.min(scope.depth - 1, 0) }, "i32")],
    ]);
  }

  convert(value, from, to) {
    if (from === to) return value;
    return to === "bool" ? value.gt(1) : value[CASTS[to]]();
  }

  read(scope, dtype) {
    const matching = scope.arrays.filter((entry) => entry.dtype === dtype);
    const source = this.choices.oneOf(
      matching.length > 0 && this.choices.below(8) < 7 ? matching : scope.arrays,
    );
    const indices = source.dims.map((dim) => this.index(scope, dim));
    const value =
      indices.length === 1 && this.choices.below(8) === 7
        ? source.value.getOr(indices[0], constant(source.dtype, 1))
        : source.value.get(...indices);
    return this.convert(value, source.dtype, dtype);
  }

  leaf(scope, dtype) {
    const { choices } = this;
    const reuse = ({ value, dtype: from }) => this.convert(value, from, dtype);
    return choices.weighted([
      [scope.depth < -2 ? 0 : 8, () => this.read(scope, dtype)],
      [1, () => constant(dtype, choices.below(7) - 2)],
      [
        scope.indices.length && 1,
        () => this.convert(choices.oneOf(scope.indices).index, "i32", dtype),
      ],
      [scope.scalars.length && 6, () => reuse(choices.oneOf(scope.scalars))],
    ]);
  }

  condition(scope) {
    const { choices } = this;
    const comparison = choices.oneOf(["lt", "le", "gt", "ge", "eq", "ne"]);
    if (scope.indices.length > 0 && choices.below(2) === 0) {
      const { dim } = choices.oneOf(scope.indices);
      const bounds = [int(0), dim.size.sub(1), dim.size.floorDiv(2), int(20), this.shift];
      return this.index(scope, dim)[comparison](choices.oneOf([...bounds, this.index(scope, dim)]));
    }
    const dtype = choices.oneOf([this.mainDtype, "i32"]);
    return this.scalar(scope, dtype)[comparison](this.scalar(scope, dtype));
  }

  scalar(outer, dtype) {
    if (outer.depth <= 0) return this.leaf(outer, dtype);
    const { choices } = this;
    const scope = this.deeper(outer);
    const next = () => this.scalar(scope, dtype);
    return choices.weighted([
      [4, () => this.leaf(scope, dtype)],
      [8, () => this.operation(scope, dtype, next)],
      [2, () => where(this.condition(scope), next(), next())],
      [5, () => this.reduction(scope, dtype)],
      [1, () => this.scalarLoop(scope, dtype)],
      [1, () => this.withScalar(scope, (inner) => this.scalar(inner, dtype))],
      [2, () => this.withArray(scope, (inner) => this.scalar(inner, dtype))],
    ]);
  }

  withScalar(scope, use) {
    const dtype = this.dtype();
    return use({
      ...scope,
      scalars: [{ value: this.scalar(scope, dtype), dtype }, ...scope.scalars],
    });
  }

  withArray(scope, use) {
    const made = this.anyArray(scope);
    return use({ ...scope, arrays: [made, made, made, ...scope.arrays] });
  }

  operation(scope, dtype, next) {
    const { choices } = this;
    if (dtype === "bool") {
      return choices.below(2)
        ? next()[choices.oneOf(["and", "or", "ne"])](next())
        : this.condition(scope).not();
    }
    const binary = (ops) => next()[choices.oneOf(ops)](next());
    const common = [
      [6, () => binary(["add", "sub", "mul", "min", "max"])],
      [1, () => next()[choices.oneOf(["neg", "abs", "sign"])]()],
    ];
    if (!isFloat(dtype)) {
      const ops = [
        "mod",
        "rem",
        "floorDiv",
        "bitAnd",
        "bitOr",
        "bitXor",
        "shl",
        "shr",
        "ushr",
        "pow",
      ];
      const byConstant = () => next()[choices.oneOf(ops)](choices.oneOf([3, 2, 8, -1, 0, 7]));
      return choices.weighted([...common, [1, () => binary(ops)], [1, byConstant]]);
    }
    return choices.weighted([
      ...common,
      [
        1,
        () =>
          next()
            .div(next().abs().add(1))
            [choices.oneOf(["floor", "ceil", "round", "trunc", "abs"])](),
      ],
      [
        1,
        () =>
          this.tame(next(), dtype)[choices.oneOf(["sin", "cos", "tanh", "atan"])]().mul(4).round(),
      ],
    ]);
  }

  reduction(scope, dtype) {
    const { choices } = this;
    const dim = this.dim(scope);
    const isTriangular = scope.indices.length > 0 && choices.below(10) === 9;
    const count = isTriangular ? scope.indices[0].index.min(dim.size) : dim.size;
    const over = (element) => (i) => element(this.inside(scope, i, dim));
    const plain = over((inner) => this.scalar(inner, dtype));
    if (dtype === "bool") return choices.oneOf([ein.all, ein.any])(plain, count);
    const term = (inner) => this.tame(this.scalar(inner, dtype), dtype);
    const element = (inner) => this.tame(this.read(inner, dtype), dtype);
    const search = () => {
      const position = choices.oneOf([ein.argmin, ein.argmax])(plain, count.max(1));
      return this.convert(position, "i32", dtype);
    };
    const lastNonZero = () =>
      array(plain, dim.size).reduce(constant(dtype, 1), (x, y) => where(y.ne(0), y, x));
    return choices.weighted([
      [3, () => ein.sum(over(term), count)],
      [
        4,
        () =>
          ein.sum(
            over((inner) => term(inner).mul(term(inner))),
            count,
          ),
      ],
      [
        3,
        () =>
          ein.sum(
            over((inner) => element(inner).mul(element(inner))),
            count,
          ),
      ],
      [
        isFloat(dtype) ? 0 : 2,
        () =>
          ein.sum(
            over((inner) => this.read(inner, dtype).mul(this.scalar(inner, dtype))),
            count,
          ),
      ],
      [2, () => choices.oneOf([ein.minOf, ein.maxOf])(plain, count)],
      [
        1,
        () =>
          ein.prod(
            over((inner) => this.factor(term(inner))),
            count,
          ),
      ],
      [2, search],
      [1, lastNonZero],
      [1, () => array(over(term), dim.size).reduce(constant(dtype, 2), (x, y) => x.add(y))],
    ]);
  }

  scalarLoop(scope, dtype) {
    const types = [dtype, this.dtype()];
    const inits = types.map((type) => this.leaf(scope, type));
    const step = (outer, state) => {
      const scalars = [...state.map((value, i) => ({ value, dtype: types[i] })), ...outer.scalars];
      return types.map((type) => this.scalar({ ...outer, scalars }, type));
    };
    if (this.choices.below(2) === 0) {
      const dim = this.dim(scope);
      return fold(inits, (i, state) => step(this.inside(scope, i, dim), state), dim.size)[0];
    }
    const limit = this.leaf(scope, "i32").mod(4);
    return ein.whileLoop(
      { count: int(0), state: inits },
      ({ count }) => count.lt(limit),
      ({ count, state }) => ({
        count: count.add(1),
        state: step({ ...scope, steps: scope.steps * 3 }, state),
      }),
    ).state[0];
  }

  anyArray(scope) {
    const dims = [];
    let { steps } = scope;
    for (let rank = this.choices.oneOf([1, 2, 2, 1, 3]); rank > 0; rank--) {
      dims.push(this.dim({ steps }));
      steps *= Math.max(dims.at(-1).length, 1);
    }
    const dtype = this.dtype();
    return { value: this.array(scope, dtype, dims), dtype, dims };
  }

  /** A value with these axes: a scalar if there are none. */
  array(outer, dtype, dims) {
    if (dims.length === 0) return this.scalar(outer, dtype);
    const { choices } = this;
    const [dim, ...rest] = dims;
    const comprehension = (scope) =>
      array((i) => this.array(this.inside(scope, i, dim), dtype, rest), dim.size);
    const same = outer.arrays.filter(
      (entry) =>
        entry.dtype === dtype && dims.every((axis, i) => entry.dims.at(i - dims.length) === axis),
    );
    const existing = () => {
      const source = choices.oneOf(same);
      const leading = source.dims.slice(0, -dims.length).map((axis) => this.index(outer, axis));
      return leading.length > 0 ? source.value.get(...leading) : source.value;
    };
    if (outer.depth <= 0)
      return same.length > 0 && choices.below(2) ? existing() : comprehension(outer);
    const scope = this.deeper(outer);
    const next = (inner = scope) => this.array(inner, dtype, dims);
    return choices.weighted([
      [16, () => comprehension(outer)],
      [same.length && 3, existing],
      [2, () => this.updated(scope, next(), dtype, dims)],
      [1, () => where(this.condition(scope), next(), next())],
      [2, () => this.withArray(scope, next)],
      [3, () => this.arrayLoop(scope, dtype, dims)],
      [1, () => next().scan(this.array(scope, dtype, rest), this.combiner(dtype, rest))],
      [2, () => this.scatter(scope, next(), dtype, dims)],
      [rest.length === 0 ? 1 : 0, () => next().sort()],
      [1, () => this.rejoined(next(), next(), dim)],
      [1, () => this.field(scope, dtype, dims)],
      [1, () => this.grown(scope, dtype, dims)],
    ]);
  }

  combiner(dtype, dims) {
    const op =
      dtype === "bool"
        ? "or"
        : this.choices.oneOf(isFloat(dtype) ? ["max", "min"] : ["add", "bitXor"]);
    const combine = (rank) => (x, y) =>
      rank === 0 ? x[op](y) : array((i) => combine(rank - 1)(x.get(i), y.get(i)));
    return combine(dims.length);
  }

  updated(scope, target, dtype, [dim, ...rest]) {
    const position = this.index(scope, dim);
    const isNested = rest.length > 0 && this.choices.below(2) === 0;
    const value = isNested
      ? this.updated(scope, target.get(position), dtype, rest)
      : this.array(scope, dtype, rest);
    return target.with(position, value);
  }

  scatter(scope, target, dtype, [, ...rest]) {
    const dim = this.dim({
      steps: rest.reduce((all, { length }) => all * Math.max(length, 1), scope.steps),
    });
    const op = this.choices.below(3) < 2 ? this.combiner(dtype, rest) : undefined;
    return ein.scatter(
      target,
      this.array(scope, "i32", [dim]),
      this.array(scope, dtype, [dim, ...rest]),
      op,
    );
  }

  rejoined(first, second, dim) {
    const start = this.choices.oneOf([1, 20]);
    const joined = ein.concat(first, second);
    return array((i) => joined.get(i.add(start)), dim.size);
  }

  field(scope, dtype, [dim, ...rest]) {
    const records = array((i) => {
      const inner = this.inside(scope, i, dim);
      return {
        row: this.array(inner, dtype, rest),
        flag: this.scalar(inner, "bool"),
        spare: this.leaf(inner, "i32"),
      };
    }, dim.size);
    return array(
      (i) =>
        where(
          records.get(i.add(this.choices.below(2))).flag,
          records.get(i).row,
          records.get(0).row,
        ),
      dim.size,
    );
  }

  /** An accumulator that changes size. */
  grown(scope, dtype, [dim, ...rest]) {
    const few = { length: 3, size: int(3) };
    const one = { length: 1, size: int(1) };
    const grown = fold(
      this.array(scope, dtype, [one, ...rest]),
      (i, acc) => ein.concat(acc, this.array(this.inside(scope, i, few), dtype, [one, ...rest])),
      few.size,
    );
    return array((i) => grown.get(i), dim.size);
  }

  arrayLoop(scope, dtype, dims) {
    const { choices } = this;
    const inits = Array.from({ length: 1 + choices.below(2) }, () =>
      this.array(scope, dtype, dims),
    );
    const volume = dims.reduce((all, { length }) => all * Math.max(length, 1), scope.steps);
    const step = (outer, state) => {
      const own = state.map((value) => ({ value, dtype, dims }));
      const inner = { ...outer, arrays: [...own, ...own, ...own, ...outer.arrays] };
      return state.map((value) =>
        choices.below(3) === 2
          ? this.updated(inner, value, dtype, dims)
          : this.array(inner, dtype, dims),
      );
    };
    if (choices.below(4) < 3) {
      const dim = this.dim({ steps: volume });
      return choices.oneOf(
        fold(inits, (i, state) => step(this.inside(scope, i, dim), state), dim.size),
      );
    }
    const { state } = ein.whileLoop(
      { count: int(0), state: inits },
      ({ count, state: [value] }) => {
        const inner = { ...scope, arrays: [{ value, dtype, dims }, ...scope.arrays] };
        return count.lt(where(this.scalar(inner, "bool"), int(1), 3));
      },
      ({ count, state }) => ({
        count: count.add(1),
        state: step({ ...scope, steps: scope.steps * 3 }, state),
      }),
    );
    return choices.oneOf(state);
  }
}
