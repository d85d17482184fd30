/** Works out the steps of `for (let i = start; i < end; i += stride)` before it runs. */
import { add, divide, multiply, rounded, subtract } from "../numbers/arithmetic.js";
import { factsOf, floatOf, intOf, rangeOf, twinned, withFacts } from "../numbers/facts.js";
import { areInts } from "../numbers/indices.js";
import { clip, INTS, isExact, SIZES } from "../numbers/range.js";
import { isOperand, isScalar } from "../staging/context.js";
import type { Operand, Scalar } from "../staging/frontend.js";

/** The header of a counted loop. Its counter is the first of its variables. */
export interface Counter {
  readonly comparison: "<" | "<=" | ">" | ">=";
  /** Neither changes in the loop. */
  end(): unknown;
  stride(): unknown;
}

/** The steps of a loop. */
export interface Steps {
  /** A whole number, which is negative if there are none. */
  readonly count: Operand;
  /** The value of the counter at a step. */
  counterAt(step: Scalar): Scalar;
}

/** `x` with a range, if it is whole by proof or by a bet. */
function asWhole(x: Operand): Operand | undefined {
  if (isExact(rangeOf(x))) return x;
  if (typeof x === "number" || !areInts([x])) return undefined;
  return withFacts(intOf(x).int(), { range: INTS, reach: factsOf(x).reach });
}

function minus(a: Operand, b: Operand): Operand {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return b === 0 ? a : subtract(a, b);
}

/** The steps, unless the counter may be a fraction, whose roundings only stepping can repeat. */
export function stepsOf(from: unknown, counter: Counter): Steps | undefined {
  const [end, stride] = [counter.end(), counter.stride()];
  const rises = counter.comparison[0] === "<";
  if (!isOperand(from) || !isOperand(end) || typeof stride !== "number") return undefined;
  if (!Number.isSafeInteger(stride) || (rises ? stride <= 0 : stride >= 0)) return undefined;
  const start = asWhole(from);
  if (start === undefined) return undefined;

  // The first whole number that fails the test.
  const isStrict = counter.comparison.length === 1;
  const rounding = isStrict === rises ? "ceil" : "floor";
  const edge = isScalar(end) ? (asWhole(end) ?? rounded(rounding, end)) : Math[rounding](end);
  const stop = isStrict ? edge : minus(edge, rises ? -1 : 1);

  const size = Math.abs(stride);
  const distance = rises ? minus(stop, start) : minus(start, stop);
  const padded = minus(distance, 1 - size);
  let count = distance;
  if (typeof padded === "number") count = Math.floor(padded / size);
  else if (size > 1) count = rounded("floor", divide(padded, size));
  if (typeof count === "number" && !(count <= SIZES.hi)) return undefined;

  const counterAt = (step: Scalar): Scalar => {
    const offset = size === 1 ? step : multiply(step, size);
    if (Object.is(from, 0) && rises) return offset;
    const value = rises ? add(start, offset) : subtract(start, offset);
    const [range, last] = [rangeOf(value), rangeOf(stop)];
    if (!range || !isExact(range)) return value;
    const limit = rises
      ? { lo: -Infinity, hi: (last?.hi ?? Infinity) - 1 }
      : { lo: (last?.lo ?? -Infinity) + 1, hi: Infinity };
    const negativeZero = rangeOf(from)?.negativeZero ?? true;
    const float = (): Scalar =>
      negativeZero ? step.eq(0).where(floatOf(from), floatOf(value)) : floatOf(value);
    const known = { ...clip(range, limit), negativeZero };
    return twinned(float, intOf(value).int(), known, factsOf(value).reach);
  };
  return { count: typeof count === "number" ? Math.max(count, 0) : count, counterAt };
}
