import type { DType } from "@ein/core";
import {
  all,
  COMMON_TEMPLATES,
  floats,
  integers,
  numbers,
  type Templates,
  type TemplateTable,
} from "./templates.js";

const eachLane = (text: string): string => `(<T>){ «${text}» }`;
const convert = (dtype: DType): string => `__builtin_convertvector($0, <${dtype}>)`;
const compare = (operator: string): Templates => ({
  ...numbers(`@toBool.T($0 ${operator} $1)`),
  bool: `$0 ${operator} $1`,
});
const fromBool = (dtype: DType): string =>
  `@select.${dtype}($0, @splat.${dtype}(1), @splat.${dtype}(0))`;

/** C leaves the conversion of a float that is out of range undefined, so those lanes are zeroed. */
function saturate(dtype: "i32" | "i64"): Templates {
  const [bound, largest] =
    dtype === "i32" ? ["0x1p31f", "__INT32_MAX__"] : ["0x1p63f", "__INT64_MAX__"];
  const limit = (test: string, value: string): string =>
    `@select.${dtype}(@le.T(${test}), @splat.${dtype}(${value})`;
  const inRange = `@select.T(@lt.T(@abs.T($0), @splat.T(${bound})), $0, @splat.T(0))`;
  return floats(
    `${limit(`@splat.T(${bound}), $0`, largest)}, ${limit(`$0, @splat.T(-${bound})`, `-${largest} - 1`)}, ` +
      `__builtin_convertvector(${inRange}, <${dtype}>)))`,
  );
}

/**
 * The C for operations on vectors, for any processor. A Bool is a mask that fills its lane of a whole
 * register. `<M>` is the mask that C gives for the operands, which is narrower if they are.
 */
// biome-ignore format: one operation to a line
export const VECTOR_TEMPLATES: TemplateTable = {
  ...COMMON_TEMPLATES,
  mulAdd: floats(eachLane("__builtin_fma%f($0[#], $1[#], $2[#])")),
  abs: { ...floats("(<T>)((<M>)$0 & ~(<M>)@splat.T(-0.0))"), ...integers("($0 ^ ($0 >> %n)) - ($0 >> %n)") },
  min: { ...floats("@blend.T(($0 < $1) | ($0 != $0), $0, $1)"), ...integers("@blend.T($0 < $1, $0, $1)") },
  max: { ...floats("@blend.T(($0 > $1) | ($0 != $0), $0, $1)"), ...integers("@blend.T($0 > $1, $0, $1)") },
  minOf: floats("@blend.T($0 < $1, $0, $1)"),
  maxOf: floats("@blend.T($0 > $1, $0, $1)"),
  sqrt: floats(eachLane("__builtin_sqrt%f($0[#])")),
  floor: floats(eachLane("__builtin_floor%f($0[#])")),
  ceil: floats(eachLane("__builtin_ceil%f($0[#])")),
  trunc: floats(eachLane("__builtin_trunc%f($0[#])")),

  lt: compare("<"),
  le: compare("<="),
  eq: compare("=="),
  ne: compare("!="),
  not: { bool: "~$0" },
  select: all("@blend.T(@toMask.T($0), $1, $2)"),
  blend: all("(<T>)(($0 & (<M>)$1) | (~$0 & (<M>)$2))"),
  toMask: all("$0"),
  toBool: all("$0"),

  toF64: { ...numbers(convert("f64")), bool: fromBool("f64") },
  toF32: { f64: convert("f32"), f32: "$0", i32: convert("f32"), bool: fromBool("f32") },
  toI32: { ...saturate("i32"), ...integers(convert("i32")), bool: fromBool("i32") },
  toI64: { ...saturate("i64"), ...integers(convert("i64")), bool: fromBool("i64") },
  bitcast: { f64: "(<i64>)$0", f32: "(<i32>)$0", i64: "(<f64>)$0", i32: "(<f32>)$0" },

  splat: { ...numbers(eachLane("$0")), bool: eachLane("-$0") },
  lane: { ...numbers("$0[$1]"), bool: "$0[$1] & 1" },
  swapLanes: all(eachLane("$0[# ^ $1]")),
  anyLane: { bool: "({ <T> any = $0; («any[0] |= $0[#]»); any[0] != 0; })" },

  load: { ...numbers("*(const <T>_stored *)$0"), bool: "@toBool.i32(-__builtin_convertvector(*(const <u8>_stored *)$0, <i32>))" },
  store: { ...numbers("*(<T>_stored *)$0 = $1"), bool: "*(<u8>_stored *)$0 = __builtin_convertvector(-@toMask.i32($1), <u8>)" },
};

/** What differs for a vector of 32-bit values that fills half a register. */
export const HALF_TEMPLATES: TemplateTable = {
  toMask: { f32: "@toI32.i64($0)", i32: "@toI32.i64($0)" },
  toBool: { f32: "@toI64.i32($0)", i32: "@toI64.i32($0)" },
};
