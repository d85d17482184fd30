import { LIBRARY_OPS } from "@ein/compiler";
import {
  all,
  COMMON_TEMPLATES,
  floats,
  integers,
  numbers,
  type TemplateTable,
} from "./templates.js";

/** C leaves the conversion of a float that is out of range undefined. */
const saturate = (type: string, bound: string, largest: string): string =>
  `$0 >= ${bound} ? ${largest} : $0 >= -${bound} ? (${type})$0 : $0 < 0 ? -${largest} - 1 : 0`;

const pun = (type: string): string => `((union { <T> from; ${type} to; }){ $0 }).to`;

/** A Float32 goes through the function on doubles, as it does in JavaScript. */
const library = Object.fromEntries(
  LIBRARY_OPS.map((op) => [
    op,
    floats(`__builtin_${op}(${Math[op].length > 1 ? "$0, $1" : "$0"})`),
  ]),
);

/** The C for operations on scalars. A Bool is an `i32` that is 0 or 1. */
// biome-ignore format: one operation to a line
export const SCALAR_TEMPLATES: TemplateTable = {
  ...COMMON_TEMPLATES,
  ...library,
  // In C, 1 to any power is 1, and so is −1 to an infinite one.
  pow: floats("__builtin_fabs($0) == 1 && !__builtin_isfinite($1) ? NAN : __builtin_pow($0, $1)"),
  mulAdd: floats("__builtin_fma%f($0, $1, $2)"),
  quotient: integers("$0 / $1"),
  rem: { ...floats("__builtin_fmod($0, $1)"), ...integers("$0 % $1") },
  abs: { ...floats("__builtin_fabs%f($0)"), ...integers("$0 < 0 ? -$0 : $0") },
  min: { ...floats("__builtin_expect($0 != $0, 0) ? $0 : $0 < $1 ? $0 : $1"), ...integers("$0 < $1 ? $0 : $1") },
  max: { ...floats("__builtin_expect($0 != $0, 0) ? $0 : $0 > $1 ? $0 : $1"), ...integers("$0 > $1 ? $0 : $1") },
  sqrt: floats("__builtin_sqrt%f($0)"),
  floor: floats("__builtin_floor%f($0)"),
  ceil: floats("__builtin_ceil%f($0)"),
  trunc: floats("__builtin_trunc%f($0)"),

  lt: numbers("$0 < $1"),
  le: numbers("$0 <= $1"),
  eq: all("$0 == $1"),
  ne: all("$0 != $1"),
  not: { bool: "$0 ^ 1" },
  select: all("$0 ? $1 : $2"),

  toF64: all("(f64)$0"),
  // Through a volatile, or the two roundings may be merged into one.
  toF32: { ...all("(f32)$0"), i64: "({ volatile f64 wide = $0; (f32)wide; })" },
  toI32: { ...all("(i32)$0"), ...floats(saturate("i32", "0x1p31", "__INT32_MAX__")) },
  toI64: { ...all("(i64)$0"), ...floats(saturate("i64", "0x1p63", "__INT64_MAX__")) },
  bitcast: { f64: pun("i64"), f32: pun("i32"), i64: pun("f64"), i32: pun("f32") },

  load: all("*$0"),
  store: all("*$0 = $1"),
  threadCount: { i32: "call->threads" },
};
