/** Names for values that the program does not name, from the calls that make them. */
import type { arrays } from "@ein/compiler";

// biome-ignore format: a table
const NOUNS: Readonly<Record<string, string>> = {
  add: "total", sum: "total", sub: "difference", mul: "product", prod: "product", matmul: "product",
  div: "ratio", floorDiv: "quotient", mod: "remainder", rem: "remainder", pow: "power",
  neg: "negated", abs: "magnitude", sqrt: "root", min: "least", max: "greatest",
  argmin: "position", argmax: "position", argsort: "order", select: "chosen", choose: "chosen",
  toF64: "floats", toF32: "floats", toI32: "integers", toI64: "integers",
  full: "filled", iota: "index", literal: "data", transpose: "transposed", expand: "expanded",
  reshape: "reshaped", broadcast: "repeated", slice: "part", index: "item", pad: "padded",
  take: "gathered", concat: "joined", scatter: "updated",
};

// biome-ignore format: a table
const SUFFIXES: Readonly<Record<string, string>> = {
  transpose: "t", expand: "wide", reshape: "reshaped", slice: "part", index: "at", pad: "padded",
};

const isShortName = (text: string): boolean => /^[A-Za-z]\w{0,15}$/.test(text);

type Spelling = (operand: arrays.Operand) => { readonly text: string };

/** A name for the result of a call. A view is named after its array. */
export function callHint(call: arrays.Call, result: arrays.ArrayRegister, of: Spelling): string {
  const source = "array" in call ? of(call.array).text : "";
  if (call.op in SUFFIXES && isShortName(source)) return `${source}_${SUFFIXES[call.op]}`;
  if (result.dtype === "bool") return "mask";
  const operation = call.op === "map" || call.op === "reduce" ? call.f : call.op;
  return NOUNS[operation] ?? operation;
}

/** A name for a scalar on the host. A size is named after its array. */
export function queryHint(query: arrays.Query, result: arrays.HostRegister, of: Spelling): string {
  if (query.op !== "size") return result.dtype === "bool" ? "flag" : "n";
  const { array, axis } = query;
  const source = of(array).text;
  const suffix = [["len"], ["rows", "cols"]][array.rank - 1]?.[axis] ?? `dim${axis}`;
  return isShortName(source) ? `${source}_${suffix}` : "size";
}
