import { LIBRARY_OPS, type loops } from "@ein/compiler";
import { type DType, InternalError } from "@ein/core";

/** JavaScript for an operation on `$0`, `$1` and `$2`, by the dtype of its last operand. */
type Templates = Partial<Record<DType, string>>;

/** For an operation whose result is a Float32 whenever its operands are. */
const exact = (text: string): Templates => ({ f64: text, f32: text });
const rounded = (text: string): Templates => ({ f64: text, f32: `Math.fround(${text})` });
const wrap64 = (text: string): string => `BigInt.asIntN(64, ${text})`;
const wrapped = (text: string): Templates => ({ i32: `(${text}) | 0`, i64: wrap64(text) });
const integers = (text: string): Templates => ({ i32: text, i64: text });
const numbers = (text: string): Templates => ({ ...rounded(text), ...wrapped(text) });
const all = (text: string): Templates => ({ ...exact(text), ...integers(text), bool: text });

const library = Object.fromEntries(
  LIBRARY_OPS.map((op) => [op, rounded(`Math.${op}(${Math[op].length > 1 ? "$0, $1" : "$0"})`)]),
);

// biome-ignore format: one operation to a line
const TEMPLATES: Partial<Record<loops.LoopOp, Templates>> = {
  ...library,
  add: numbers("$0 + $1"),
  sub: numbers("$0 - $1"),
  mul: { ...numbers("$0 * $1"), i32: "Math.imul($0, $1)" },
  div: rounded("$0 / $1"),
  quotient: wrapped("$0 / $1"),
  rem: { ...exact("$0 % $1"), ...wrapped("$0 % $1") },
  neg: { ...exact("-$0"), ...wrapped("0 - $0"), i64: wrap64("-$0") },
  abs: { ...exact("Math.abs($0)"), i32: "(($0 ^ ($0 >> 31)) - ($0 >> 31)) | 0", i64: wrap64("$0 < 0n ? -$0 : $0") },
  min: { ...all("Math.min($0, $1)"), i64: "$0 < $1 ? $0 : $1" },
  max: { ...all("Math.max($0, $1)"), i64: "$0 > $1 ? $0 : $1" },
  sqrt: rounded("Math.sqrt($0)"),
  floor: exact("Math.floor($0)"),
  ceil: exact("Math.ceil($0)"),
  trunc: exact("Math.trunc($0)"),

  lt: all("$0 < $1"),
  le: all("$0 <= $1"),
  eq: all("$0 === $1"),
  ne: all("$0 !== $1"),
  and: { bool: "$0 && $1" },
  or: { bool: "$0 || $1" },
  not: { bool: "!$0" },
  select: all("$0 ? $1 : $2"),

  bitAnd: integers("$0 & $1"),
  bitOr: integers("$0 | $1"),
  bitXor: integers("$0 ^ $1"),
  shl: { i32: "$0 << $1", i64: wrap64("$0 << ($1 & 63n)") },
  shr: { i32: "$0 >> $1", i64: "$0 >> ($1 & 63n)" },
  ushr: { i32: "($0 >>> $1) | 0", i64: wrap64("BigInt.asUintN(64, $0) >> ($1 & 63n)") },

  toF64: { ...all("$0"), i64: "Number($0)", bool: "$0 ? 1 : 0" },
  toF32: { ...all("Math.fround($0)"), i64: "Math.fround(Number($0))", bool: "$0 ? 1 : 0" },
  toI32: { ...exact("Math.max(-2147483648, Math.min(2147483647, $0)) | 0"), i32: "$0", i64: "Number(BigInt.asIntN(32, $0)) | 0", bool: "$0 ? 1 : 0" },
  toI64: { ...exact("saturate64($0)"), i32: "BigInt($0)", i64: "$0", bool: "$0 ? 1n : 0n" },

  advance: { i32: "$0.subarray($1)" },
  threadCount: { i32: "1" },
};

/** The JavaScript for an operation, given the text of each operand. */
export function expressionOf({ op, args }: loops.Compute, texts: readonly string[]): string {
  const dtype = args.at(-1)?.dtype ?? "i32";
  const template = TEMPLATES[op]?.[dtype];
  if (!template) throw new InternalError(`cpu() cannot print ${op} on ${dtype}`);
  return template.replace(/\$(\d)/g, (_, position: string) => texts[Number(position)]);
}

/** The JavaScript for a constant, safe beside any operator. */
export function literalOf({ dtype, lanes, value }: loops.Immediate): string {
  if (lanes === 0) return `unused("${dtype}")`;
  const text = Object.is(value, -0) ? "-0" : `${value}${dtype === "i64" ? "n" : ""}`;
  return text.startsWith("-") ? `(${text})` : text;
}
