import { expect, test } from "vitest";
import { chain, everyKind, float, matmul, op, param } from "../../test/programs.js";
import { build, printProgram, programToDot } from "../index.js";

test("a program prints nested by scope", () => {
  expect(printProgram(matmul())).toMatchInlineSnapshot(`
    "program(a: f64[][], b: f64[][]) {
      %1 = check equal(size(a, 1), size(b, 0))
      %2 = array i < size(a, 0) of [size(b, 1)] {
        %3 = array i#2 < size(b, 1) {
          %4 = sum i#3 < %1 {
            yield a[i, i#3] * b[i#3, i#2]
          }
          yield %4
        }
        yield %3
      }
      require %1
      return %2
    }"
  `);
});

test("every kind of node prints", () => {
  expect(printProgram(everyKind())).toMatchInlineSnapshot(`
    "program(v: f64[], n: i32) {
      %1 = check nonNegative(n)
      %2 = array i < 2 of [%1] {
        %3 = array i#2 < %1 {
          yield i * i#2
        }
        yield %3
      }
      %4 = argmax i#3 < size(v, 0) {
        yield v[i#3]
      }
      %5 = fold i#4 < n from (x = v) {
        yield update(x, [i#4], -0.0)
      }
      %6 = while from (x#2 = 1.0) {
        if x#2 < 100.0 yield x#2 + x#2
      }
      %7 = reduce i#5 < size(v, 0) from (0.5) {
        yield v[i#5]
      } combine (x#3, x#4) {
        yield x#3 + x#4
      }
      %8 = scan i#6 < size(v, 0) from (0.0) {
        yield v[i#6]
      } combine (x#5, x#6) {
        yield x#5 + x#6
      }
      %9 = i32[2] {0, 0}
      %10 = f64[2] {10, 20}
      %11 = scatter i#7 < size(%9, 0) from (v) {
        yield %9[i#7], %10[i#7]
      } combine (x#7, x#8) {
        yield x#7 + x#8
      }
      %12 = i32[2] {0, 0}
      %13 = f64[2] {10, 20}
      %14 = scatter i#8 < size(%12, 0) from (v) {
        yield %12[i#8], %13[i#8]
      }
      %15 = i32[0] {}
      %16 = f64[5] {NaN, Infinity, -Infinity, -0, 5e-324}
      %17 = bool[2, 1] {true, false}
      %18 = i64[1] {-9223372036854775808}
      require %1
      return %2, %4, %5, %6, %7, %8, %11, %14, true ? argsort(v) : %15, %16, %17, %18, 9223372036854775807n, 0.1f
    }"
  `);
});

test("parentheses keep the grouping, and a shared value gets a name", () => {
  const x = param("x", "f64");
  const shared = op("exp", x);
  const product = op("mul", op("add", shared, float(1)), op("mul", shared, x));
  expect(printProgram(build.program([x], [product]))).toBe(
    "program(x: f64) {\n  %1 = exp(x)\n  return (%1 + 1.0) * (%1 * x)\n}",
  );
});

test("a long chain prints as short lines", () => {
  const lines = printProgram(chain(100_000)).split("\n");
  expect(lines.length).toBeGreaterThan(10_000);
  expect(lines.filter((line) => line.length > 100)).toEqual([]);
});

test("names stay text, and stay distinct", () => {
  const params = ["a\n}", "%1", "true", "x", "x", "x#2"].map((name) => param(name, "i32"));
  expect(printProgram(build.program(params, params)).split("\n")[1]).toBe(
    '  return "a\\n}", "%1", "true", x, x#2, "x#2"',
  );
});

test("DOT has a cluster for each lambda, and declares every node that an edge names", () => {
  const dot = programToDot(everyKind());
  const declared = new Set(dot.match(/(?<=^ *)\w+(?= \[)/gm));
  expect(dot.match(/subgraph cluster/g)).toHaveLength(12);
  expect(dot.match(/\w+(?= ->)|(?<=-> )\w+/g).filter((id) => !declared.has(id))).toEqual([]);
  expect(programToDot(chain(100_000)).match(/->/g)).toHaveLength(200_001);
});

test("DOT escapes names", () => {
  const x = param('"];\n\\N&lt;', "f64");
  expect(programToDot(build.program([x], [x])).split("\n")[2]).toBe(
    String.raw`  n0 [label="\"\\\"];\\n\\\\N&amp;lt;\"\nf64", shape=ellipse];`,
  );
});
