import type { arrays } from "@ein/compiler";
import type { DType } from "@ein/core";
import { escaped } from "../syntax/literals.js";
import type { Dialect } from "../targets/dialect.js";

const DTYPE_NAMES: Readonly<Record<DType, string>> = {
  f64: "float64",
  f32: "float32",
  i32: "int32",
  i64: "int64",
  bool: "bool",
};

function describe(operand: arrays.Operand): string {
  const name = DTYPE_NAMES[operand.dtype];
  return operand.kind === "array" && operand.rank > 0 ? `${operand.rank}-D array of ${name}` : name;
}

const section = (title: string, rows: readonly string[]): string[] =>
  rows.length === 0 ? [] : ["", title, "-".repeat(title.length), ...rows];

/** The types of the parameters and results, in NumPy's style. */
export function printDocstring(
  { inputs, results }: arrays.ArrayProgram,
  parameters: readonly string[],
  keyword: Dialect["keyword"],
): string {
  const described = inputs.flatMap((input, i) => [
    `${parameters[i]} : ${describe(input)}`,
    ...(input.name && input.name !== parameters[i] ? [`    In Ein: ${escaped(input.name)}`] : []),
  ]);
  const optional = keyword ? [`${keyword.name} : optional`, `    ${keyword.meaning}`] : [];
  return [
    '"""Computes the exported program. The arguments are left as they are.',
    ...section("Parameters", [...described, ...optional]),
    ...section("Returns", results.map(describe)),
    '"""',
  ].join("\n");
}
