import { expect, test } from "vitest";
import { Builder } from "../loops/builder.js";
import { LIBRARY_OPS } from "../loops/nodes.js";
import { register } from "../loops/operands.js";
import { expandMaths } from "./expand.js";

function expanded(op, dtype, target = {}) {
  const builder = new Builder();
  const args = ["x", "y"].slice(0, Math[op].length).map((name) => register(name, dtype, 4));
  expandMaths(builder, { fusedMultiplyAdd: false, hasVectorOp: () => true, ...target }, op, args);
  return builder.block;
}

const opsOf = (block) => block.map((statement) => statement.op ?? statement.kind);

test.each(LIBRARY_OPS)("%s calls the platform only behind a branch", (op) => {
  expect(opsOf(expanded(op, "f64")).filter((each) => LIBRARY_OPS.includes(each))).toEqual([]);
});

test.each(["exp", "tanh", "log", "log2", "log1p"])("%s has no branch", (op) => {
  expect(opsOf(expanded(op, "f64"))).not.toContain("if");
});

test.each(LIBRARY_OPS)("%s in f32 uses only 32-bit types", (op) => {
  const dtypes = expanded(op, "f32").map((statement) => statement.result?.dtype);
  expect(dtypes.filter((dtype) => dtype === "f64" || dtype === "i64")).toEqual([]);
});

test.each(LIBRARY_OPS)("%s fuses only where the target does", (op) => {
  expect(opsOf(expanded(op, "f64"))).not.toContain("mulAdd");
  expect(opsOf(expanded(op, "f64", { fusedMultiplyAdd: true }))).toContain("mulAdd");
});

test("an operation that the target lacks for vectors is done a lane at a time", () => {
  const block = expanded("asin", "f64", { hasVectorOp: (op) => op !== "sqrt" });
  const roots = block.filter(({ op }) => op === "sqrt");
  expect(roots.map(({ result }) => result.lanes)).toEqual([1, 1, 1, 1]);
});

test("sin and cos do the same floating-point arithmetic, so that it can be shared", () => {
  const arithmetic = (op) => expanded(op, "f64").filter((each) => ["add", "mul"].includes(each.op));
  expect(arithmetic("sin").length).toBeGreaterThan(20);
  expect(arithmetic("sin")).toEqual(arithmetic("cos"));
});
