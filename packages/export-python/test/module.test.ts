// The text of a module, and what toPython refuses. These need no Python.
import { EinTypeError, UnsupportedError } from "@ein/core";
import { workloads } from "@ein/examples";
import { array, concat, ext, fold, jit, t } from "@ein/frontend";
import { expect, test } from "vitest";
import { toPython } from "../src/index.js";
import { programOf } from "./workloads.js";

const program = (name) => programOf(workloads.find((workload) => workload.name === name));
const source = (name, target = "numpy") => toPython(program(name), { target, name: "f" });

/** The statements of the function, after its arguments are converted. */
const bodyOf = (text) => text.split("\n\n\n")[1].split("\n\n").at(-1).replace(/^ {4}/gm, "");
const definitionsOf = (text) =>
  [...text.matchAll(/^(?:def|class) (\w+)/gm)].map(([, name]) => name);

function expectError(action, type, code, message) {
  expect(action).toThrow(type);
  expect(action).toThrow(expect.objectContaining({ code }));
  expect(action).toThrow(message);
}

test.each(["numpy", "torch", "dask"])("a sum of products is @ on %s", (target) => {
  expect(bodyOf(source("matmul", target))).toBe(
    "_check_equal(a.shape[1], b.shape[0], _INDEX_K)\nreturn a @ b",
  );
});

test("a module has only the helpers that it calls", () => {
  expect(definitionsOf(source("matmul"))).toEqual([
    "f",
    "ShapeError",
    "_check_equal",
    "_addressable",
    "_argument",
  ]);
  expect(source("matmul")).not.toContain("from math");
});

test("the docstring gives the types", () => {
  expect(source("kmeans")).toContain(
    "points : 2-D array of float64\n    k : int32\n    steps : int32\n\n    Returns\n    -------\n    2-D array of float64",
  );
});

test("values that are read once are written in place, and views are subscripts", () => {
  expect(source("pairwise-l1")).toContain("abs(a[start : start + size][:, None] - b).sum(axis=2)");
  expect(source("nearest")).toContain("distance = np.sqrt((xs - 0.5) ** 2 + (ys - 0.5) ** 2)");
});

test("a large temporary is deleted after its last use", () => {
  expect(source("hotspot")).toMatch(/t_padded\[:\w+\].*\n {8}del t_padded, product\n/);
});

test("arithmetic reuses a dead variable, on NumPy alone", () => {
  expect(source("stencil")).toContain("total *= 0.027777777777777776");
  expect(source("stencil", "torch")).not.toContain("*=");
});

test("two sizes of a 3-D array are not unpacked as its shape", () => {
  const f = (a, b) => {
    const [n, m] = [a.size(0), a.size(1)];
    return [n.mul(m).add(b.size(0)), n, m];
  };
  expect(exporting(f, t.array(t.float, 3), t.mat(t.float))()).not.toMatch(/= a\.shape$/m);
});

test("a loop updates its own state with no copy", () => {
  const body = bodyOf(source("nearest"));
  expect(body).toMatch(/^ {4}distance\[.*\] = /m);
  expect(body).not.toContain("copy");
});

test.each(workloads)("no line of $name is over 100 columns, but for a file's path", ({ name }) => {
  const lines = ["numpy", "torch", "dask"].flatMap((target) => source(name, target).split("\n"));
  expect(lines.filter((line) => line.length > 100 && !line.includes(".ts:"))).toEqual([]);
});

test.each([
  [undefined, "the options of toPython are undefined"],
  [{ target: "jax", name: "f" }, 'the target of toPython is "jax"'],
  [{ target: "numpy" }, "undefined cannot be the name of a Python function"],
  [{ target: "numpy", name: "mri-q" }, '"mri-q" cannot be the name of a Python function'],
  [{ target: "numpy", name: "f\n" }, '"f\\n" cannot be the name of a Python function'],
  [{ target: "numpy", name: "_pad" }, "that starts with a letter"],
  [{ target: "numpy", name: "lambda" }, 'is taken by Python or the module\nTry "ein_lambda"'],
  [{ target: "numpy", name: "max" }, 'the name "max" is taken'],
  [{ target: "numpy", name: "f", blocks: 1 }, 'toPython has no option "blocks"'],
])("the options %j are refused", (options, message) => {
  expectError(() => toPython(program("matmul"), options), EinTypeError, "bad-option", message);
});

const exporting =
  (f, ...types) =>
  () =>
    toPython(jit(f).program(...types), { target: "numpy", name: "f" });

test("a function is not a program", () => {
  const action = () =>
    toPython(
      jit((x) => x),
      { target: "numpy", name: "f" },
    );
  expectError(action, EinTypeError, "invalid-input", "f.program(");
});

test("an ext is refused", () => {
  const action = exporting((x) => ext([t.float], t.float, Math.cbrt)(x), t.float);
  expectError(action, UnsupportedError, "host-call-in-python", "the JavaScript function cbrt");
});

const ramp = (n) => array((i) => i, n);

test("inner arrays of different sizes are refused", () => {
  const rows = (n) =>
    array(
      (i) =>
        fold(ramp(1), (_, v) => concat(v, v), i)
          .sort()
          .get(n),
      n,
    );
  expectError(exporting(rows, t.int), UnsupportedError, "jagged-batch", "size differs");
});

test("more nested loops than Python compiles are refused", () => {
  const nest = (depth, x, n) =>
    depth === 0 ? x.sin() : fold(x, (_, y) => nest(depth - 1, y, n), n);
  const nested = (depth) => exporting((x, n) => nest(depth, x, n), t.float, t.int);
  expect(nested(20)().match(/for _ in/g)).toHaveLength(20);
  expectError(nested(21), UnsupportedError, "too-deep-for-python", "more than 20 loops");
});
