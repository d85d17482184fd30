import { type DType, isFloat, type Scalar } from "@ein/core";

/** Any text as the inside of a string or docstring, in printable ASCII. */
export function escaped(text: string): string {
  return text.replace(/[^ -~]|["\\]/gu, (character) => {
    if (character === "\n") return "\\n";
    if (character === '"' || character === "\\") return `\\${character}`;
    const code = (character.codePointAt(0) ?? 0).toString(16);
    return code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`;
  });
}

/** A constant as Python writes it. `inf` and `nan` come from `math`. */
export function scalarLiteral(dtype: DType, value: Scalar): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "bigint" || !isFloat(dtype)) return `${value}`;
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  const text = Object.is(value, -0) ? "-0" : `${dtype === "f32" ? shortest(value) : value}`;
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** The shortest decimal that rounds to this Float32. PyTorch refuses one above the greatest. */
function shortest(value: number): number {
  for (let digits = 1; digits <= 9 && Math.abs(value) < 3e38; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}
