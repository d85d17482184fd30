import { expect, test } from "vitest";
import {
  aggregate,
  array,
  chain,
  everyKind,
  expectError,
  fold,
  get,
  INT,
  int,
  lambda,
  op,
  param,
  reduce,
  SITE,
  scatter,
  select,
  size,
  whileLoop,
} from "../../test/programs.js";
import { build, EinTypeError, LIMITS, LimitError, Tensor, verifyProgram } from "../index.js";

const [v, x] = [param("v", "f64", 1), param("x", "f64")];
const verifying =
  (...exprs) =>
  () =>
    verifyProgram(build.program([v, x], exprs));
const yes = build.constant("bool", true);

const body = lambda([INT], (i) => [i]);
const loop = () => build.array({ count: int(1), body, shapes: [[]] });

test("valid programs pass, however long or shared", () => {
  let doubled = x;
  for (let step = 0; step < 40; step++) doubled = op("add", doubled, doubled);
  for (const program of [everyKind(), chain(100_000), build.program([x], [doubled])]) {
    expect(() => verifyProgram(program)).not.toThrow();
  }
});

// biome-ignore format: one case to a line
test.each([
  ["operands of add must be (f64, f64), not (f64, i32)", [op("add", x, int(1))]],
  ["operands of neg must be (f64), not (f64[])", [op("neg", v)]],
  ["add takes 2 operands, not 1", [op("add", x)]],
  ["div is not defined for i32", [op("div", int(1), int(1))]],
  ["0.5 is not an exact i32", [int(0.5)]],
  ["0.1 is not an exact f32", [build.constant("f32", 0.1)]],
  ["the data must be a Float64Array of 2", [build.literal(new Tensor("f64", [2], new Float64Array(1)))]],
  ["a bool must be 0 or 1", [build.literal(new Tensor("bool", [1], Uint8Array.of(2)))]],
  ["the condition must be (bool)", [select(x, x, x)]],
  ["the second choice must be (f64), not (f64[])", [select(yes, x, v)]],
  ["f64 cannot take 1 indices", [get(x, int(0))]],
  ["the index must be (i32), not (f64)", [get(v, x)]],
  ["f64[] has no axis 1", [size(v, 1)]],
  ["the value must be (f64), not (i32)", [build.update(v, [int(0)], int(0))]],
  ["the operand must be (f64[]), not (f64)", [build.argsort(x)]],
  ["the sizes must be (i32, i32), not (i32)", [build.check("equal", [int(1)], SITE)]],
  ["the array has no output 1", [build.output(loop(), 1)]],
  ["the count must be (i32), not (f64)", [array(x, () => x)]],
  ["declared shapes must have ranks [1], not [0]", [array(int(1), () => v, [])]],
  ["declared sizes must be (i32), not (f64)", [array(int(1), () => v, [x])]],
  ["sum is not defined for bool", [aggregate("sum", int(1), () => yes)]],
  ["results of the body must be (f64), not (i32)", fold(int(1), [x], (i) => [i])],
  ["results of the body must be (bool, f64), not (f64)", whileLoop([x], (y) => [y])],
  ["results of the combine must be (f64), not ()", [reduce("scan", v, x, () => [])]],
  ["results of the body must be (i32, f64), not (f64, f64)", scatter([v], v, [v])],
  ["the type must be (f64), not (i32)", [{ ...op("neg", x), type: INT }]],
  ["of kind magic, that kind does not exist", [{ kind: "magic", type: INT }]],
  ["a producer must be read through an output", [loop()]],
  ['"y" is never bound', [param("y", "f64")]],
  ['"i" is used outside its lambda', [build.output(loop(), 0), body.params[0]]],
  ['"i" is bound twice', [build.output(loop(), 0), build.output(loop(), 0)]],
])("%s", (message, exprs) => {
  expectError(verifying(...exprs), EinTypeError, "invalid-program", message);
});

test("rank and nesting are limited", () => {
  const nest = (depth, count) =>
    depth === 0 ? count : aggregate("sum", count, (i) => nest(depth - 1, i));
  expect(verifying(nest(LIMITS.nesting, int(1)))).not.toThrow();
  const tooDeep = verifying(nest(LIMITS.nesting + 1, int(1)));
  expectError(tooDeep, LimitError, "too-deeply-nested", "limit of 64 loops");
  expectError(verifying(param("y", "f64", 33)), LimitError, "too-many-axes", "limit of 32 axes");
});
