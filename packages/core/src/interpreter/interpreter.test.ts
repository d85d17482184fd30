import { describe, expect, test } from "vitest";
import {
  aggregate,
  array,
  chain,
  data,
  evaluate,
  expectError,
  float,
  fold,
  get,
  INT,
  int,
  ints,
  matmul,
  op,
  param,
  reduce,
  results,
  SITE,
  scatter,
  size,
  whileLoop,
} from "../../test/programs.js";
import { build, interpreter, LimitError, run, ShapeError, tensor } from "../index.js";

const upTo = (count) => array(count, (i) => i);
const matrix = data(tensor([1, 2, 3, 4], [2, 2]));
const over = (kind, vector) => aggregate(kind, size(vector, 0), (i) => get(vector, i));
const call = (apply, resultTypes, args, anchors = []) =>
  build.outputs(build.call({ host: { name: "f", resultTypes, apply }, args, anchors }));

describe("expressions", () => {
  test("a read clamps, and an empty axis gives zeros", () => {
    const empty = data(tensor([], [0, 2]));
    const reads = [get(matrix, int(-1)), get(matrix, int(1), int(9)), get(empty, int(0))];
    expect(evaluate(...reads, get(ints(), int(3)))).toEqual([[1, 2], 4, [0, 0], 0]);
  });

  test("update copies, and ignores an index out of range", () => {
    const row = get(matrix, int(1));
    const updates = [0, 2].map((index) => build.update(row, [int(index)], float(9)));
    expect(evaluate(...updates, row).flat()).toEqual([9, 4, 3, 4, 3, 4]);
  });

  test("argsort is stable, with NaN last and zeros equal", () => {
    const keys = data([NaN, 0, Infinity, -0, -1, NaN, 0]);
    expect(evaluate(build.argsort(keys))).toEqual([[4, 1, 3, 6, 2, 0, 5]]);
  });

  test("a chain of 100,000 operations needs no deep recursion", () => {
    expect(results(chain(100_000), [1])).toEqual([100_001]);
  });
});

describe("loops", () => {
  test("an empty array keeps its declared sizes, and has 0 for the others", () => {
    const empties = [[int(3)], [null]].map((shape) => array(int(0), () => upTo(int(3)), shape));
    const [declared, measured] = run(build.program([], empties), [], interpreter());
    expect(declared.shape).toEqual([0, 3]);
    expect(measured.shape).toEqual([0, 0]);
  });

  test("aggregates over an empty range give their identities", () => {
    const kinds = ["sum", "prod", "min", "max", "argmin"];
    const floats = kinds.map((kind) => over(kind, data([])));
    expect(evaluate(...floats, over("min", ints()))).toEqual([
      0,
      1,
      Infinity,
      -Infinity,
      0,
      2 ** 31 - 1,
    ]);
  });

  test("in argmin and argmax the first tie and the first NaN win", () => {
    const [ties, gaps] = [data([2, 1, 1, 2]), data([1, NaN, 0, NaN, 5])];
    const positions = [ties, gaps].flatMap((v) => [over("argmin", v), over("argmax", v)]);
    expect(evaluate(...positions)).toEqual([1, 0, 1, 1]);
  });

  test("a Float32 sum does not drift", () => {
    expect(evaluate(over("sum", data(new Float32Array(2e6).fill(0.1))))).toEqual([2e5]);
  });

  test("the parts of a state change at once, and a negative count is no steps", () => {
    const swapped = (count) => fold(int(count), [int(1), int(2)], (_, x, y) => [y, x]);
    expect(evaluate(...swapped(3), ...swapped(-1))).toEqual([2, 1, 1, 2]);
  });

  test("an undeclared state may change size", () => {
    const grown = fold(int(3), [ints()], (_, x) => [upTo(op("add", size(x, 0), int(1)))]);
    expect(evaluate(...grown)).toEqual([[0, 1, 2]]);
  });

  test("while does not evaluate its step once the condition fails", () => {
    const step = (n) => [op("gt", n, int(0)), size(upTo(op("sub", n, int(1))), 0)];
    expect(evaluate(...whileLoop([int(3)], step))).toEqual([0]);
  });

  test("reduce and scan keep the order, with the init on the left", () => {
    const append = (x, y) => [op("add", op("mul", x, int(10)), y)];
    const loops = ["reduce", "scan"].map((kind) => reduce(kind, ints(1, 2), int(9), append));
    expect(evaluate(...loops)).toEqual([912, [91, 912]]);
  });

  test("scatter drops indices out of range, and without combine the last write wins", () => {
    const operands = [[ints(1, 1)], ints(1, -1, 1, 2), [ints(5, 6, 7, 8)]];
    expect(evaluate(...scatter(...operands))).toEqual([[1, 7]]);
    expect(evaluate(...scatter(...operands, (x, y) => [op("add", x, y)]))).toEqual([[1, 13]]);
  });

  test("scatter reads all the old rows before it writes any", () => {
    const rows = [data([[1]]), data([[2]])];
    expect(evaluate(...scatter(rows, ints(0), rows, (x, y) => [y, x]))).toEqual([[[2]], [[1]]]);
  });
});

describe("errors", () => {
  const huge = int(1e6);
  // biome-ignore format: one case to a line
  test.each([
    [upTo(int(-1)), ShapeError, "negative-size", "an array has a negative size: -1"],
    [array(int(2), upTo), ShapeError, "size-mismatch", "0 (other elements) and 1 (this element)"],
    [array(int(1), () => ints(1), [int(2)]), ShapeError, "size-mismatch", "2 (other elements) and 1"],
    [fold(int(1), [ints(1)], () => [ints()], [[int(1)]])[0], ShapeError, "size-mismatch", "1 (at the start) and 0"],
    [reduce("scan", matrix, data([1]), (_, y) => [y]), ShapeError, "size-mismatch", "1 (at the start) and 2"],
    [build.update(matrix, [int(0)], data([1])), ShapeError, "size-mismatch", "2 (the old element) and 1"],
    [scatter([matrix], ints(0), [data([[1]])])[0], ShapeError, "size-mismatch", "2 (the old element) and 1"],
    [build.check("nonEmpty", [int(0)], SITE), ShapeError, "empty-range", "index k has an empty range"],
    [array(huge, (i) => array(huge, () => i)), LimitError, "too-many-elements", "1000000000000 elements"],
    [array(huge, (i) => array(huge, () => i), [huge]), LimitError, "too-many-elements", "1000000000000 elements"],
    [upTo(int(2 ** 31 - 1)), LimitError, "too-many-elements", "2147483647 elements"],
  ])("case %#", (expr, errorClass, code, message) => {
    expectError(() => evaluate(expr), errorClass, code, message);
  });

  test("a failed check leaves the program usable", () => {
    const [program, backend] = [matmul(), interpreter()];
    const message = "index k has two sizes: 2 (axis 1 of a) and 1 (axis 0 of b)\n  at sum";
    const multiply = (b) => results(program, [[[1, 2]], b], backend);
    expectError(() => multiply([[3]]), ShapeError, "size-mismatch", message);
    expect(multiply([[3], [4]])).toEqual([[[11]]]);
  });
});

describe("memory and the host", () => {
  test("results share memory with nothing", () => {
    const [v, input] = [param("v", "f64", 1), Float64Array.of(1)];
    const values = run(build.program([v], [v, v, matrix]), [input], interpreter());
    const arrays = [input, matrix.tensor.data, ...values.map((value) => value.data)];
    expect(new Set(arrays.map((each) => each.buffer)).size).toBe(5);
  });

  test("a host function may write to its arguments and reuse its results", () => {
    const reused = tensor([0]);
    const apply = ([row]) => {
      reused.data[0] = row.data[0];
      row.data.fill(-1);
      return [reused];
    };
    const rows = [0, 1].map((i) => get(matrix, int(i)));
    const firsts = rows.flatMap((row) => call(apply, [row.type], [row]));
    expect(evaluate(...firsts, rows[0])).toEqual([[1], [3], [1, 2]]);
  });

  test("an anchored call runs once for each element", () => {
    let calls = 0;
    expect(evaluate(array(int(3), (i) => call(() => [calls++], [INT], [], [i])[0]))).toEqual([
      [0, 1, 2],
    ]);
  });

  test("a host function may run the program that called it", () => {
    const n = param("n", "i32");
    const [smaller] = call(([k]) => (k > 1 ? executable.run([k - 1]) : [1]), [INT], [n]);
    const executable = interpreter().compile(build.program([n], [op("mul", smaller, n)]));
    expect(executable.run([5])).toEqual([120]);
  });
});
