import { expect, test } from "vitest";
import {
  aggregate,
  array,
  expectError,
  fold,
  get,
  int,
  ints,
  op,
  param,
  results,
  select,
  size,
  whileLoop,
} from "../../test/programs.js";
import { build, EinTypeError, interpreter, ShapeError } from "../index.js";

const [v, m] = [param("v", "i32", 1), param("m", "i32", 2)];
const inputs = [Int32Array.of(1, 2, 3), [Int32Array.of(4, 5), Int32Array.of(6, 7)]];
const checked = (expr) =>
  results(build.program([v, m], [expr]), inputs, interpreter({ checkBounds: true }))[0];

const next = (i) => op("add", i, int(1));
const shifted = array(int(3), (i) => get(v, next(i)));
const stray = get(v, int(3));
const guarded = (count, element) =>
  array(int(count), (i) => select(op("lt", next(i), int(count)), element(i), int(0)));

test.each([
  ["an element of a result", shifted],
  ["a term of a sum", aggregate("sum", int(4), (i) => get(v, i))],
  ["a condition", select(op("lt", stray, int(0)), int(1), int(1))],
  ["the selected side", select(build.constant("bool", true), stray, int(0))],
  ["an index", get(ints(1, 2, 3, 4), stray)],
  [
    "a count",
    size(
      array(stray, (i) => i),
      0,
    ),
  ],
  ["a state", fold(int(4), [int(0)], (i, x) => [op("add", x, get(v, i))])[0]],
  ["a loop's condition", whileLoop([int(0)], (x) => [op("lt", x, stray), next(x)])[0]],
  ["a sort key", build.argsort(shifted)],
  [
    "a stored row",
    get(
      array(int(2), () => shifted),
      int(1),
      int(2),
    ),
  ],
])("a stray read is reported as %s", (_, expr) => {
  const message = "index 3 is out of range for size 3 (axis 0 of v)";
  expectError(() => checked(expr), ShapeError, "index-out-of-range", message);
});

test("the error names the axis", () => {
  const message = "index -1 is out of range for size 2 (axis 1 of m)";
  expectError(() => checked(get(m, int(0), int(-1))), ShapeError, "index-out-of-range", message);
});

// biome-ignore format: one case to a line
test.each([
  ["on the unselected side", guarded(3, (i) => op("neg", get(v, next(i)))), [-2, -3, 0]],
  ["in an unselected loop", guarded(2, (i) => aggregate("sum", int(2), (j) => get(m, next(i), j))), [13, 0]],
  ["in an element that is never used", guarded(3, (i) => get(shifted, i)), [2, 3, 0]],
  ["in an element that is replaced", build.update(shifted, [int(2)], int(0)), [2, 3, 0]],
  ["behind a false operand of and", op("and", op("gt", stray, int(0)), build.constant("bool", false)), false],
  ["in a state that is dropped", fold(int(3), [int(0), int(0)], (i, _, y) => [y, get(v, next(i))])[0], 3],
  ["in a row that is only measured", size(get(m, int(5)), 0), 2],
])("a stray read %s is not reported", (_, expr, expected) => {
  expect(checked(expr)).toEqual(expected);
});

test("a misspelt option is refused", () => {
  const message = 'interpreter() has no option "checkbounds"\nPass { checkBounds }, or nothing.';
  expectError(() => interpreter({ checkbounds: true }), EinTypeError, "bad-option", message);
});
