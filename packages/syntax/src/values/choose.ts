/** `test ? a : b` for a staged test and values that are already computed. */
import { factsOf, floatOf, intOf, rangeOf, reachOf, twinned, withFacts } from "../numbers/facts.js";
import { and, isTruth, not, or, type Truth } from "../numbers/logic.js";
import { union } from "../numbers/range.js";
import { combine } from "../numbers/reach.js";
import { isOperand } from "../staging/context.js";
import { ein, type Operand, type Scalar } from "../staging/frontend.js";
import { current } from "../staging/trace.js";
import { isUnusable } from "../staging/unusable.js";
import { fresh } from "../staging/writes.js";
import { convert } from "./convert.js";
import { areAlike, isRecord, LONGEST_TUPLE, MOST_NESTING, mapFields } from "./records.js";
import { join, NOTHING, shapeOf } from "./shape.js";

function toNumber(value: unknown): Operand | undefined {
  if (typeof value === "boolean") return Number(value);
  return isOperand(value) ? value : undefined;
}

/** The forms that `&&` and `||` take become `and` and `or`, which keep what is known of Ints. */
function chooseTruth(test: Scalar, a: Truth, b: Truth): Truth {
  if (b === false || b === test) return and(test, a);
  if (a === true || a === test) return or(test, b);
  if (a === false) return and(not(test), b);
  return b === true ? or(not(test), a) : test.where(a, b);
}

function chooseNumber(test: Scalar, a: Operand, b: Operand): Scalar {
  const [x, y] = [rangeOf(a), rangeOf(b)];
  const range = x && y && union(x, y);
  const reach = combine("max", reachOf(a), reachOf(b));
  const float = (): Scalar => test.where(floatOf(a), floatOf(b));
  const isSingle = (v: Operand): boolean =>
    typeof v === "number" ? Math.fround(v) === v : v.dtype === "f32";
  if (!range && isSingle(a) && isSingle(b)) {
    return test.where(typeof a === "number" ? ein.float32(a) : a, b);
  }
  if (!range && !reach) return float();
  const int = test.where(intOf(a), intOf(b));
  // Literals are Floats unless an Int stands beside them, as in the method form.
  const hasInt = [a, b].some((v) => typeof v !== "number" && v.dtype === "i32");
  return hasInt ? twinned(float, int, range, reach) : withFacts(float(), { int, range, reach });
}

/** `a` where `test` holds, and otherwise `b`. If they have no one type the result is unusable. */
export function choose(test: Truth, a: unknown, b: unknown, name: string, depth = 0): unknown {
  if (typeof test === "boolean") return test ? a : b;
  if (Object.is(a, b) || b === NOTHING || isUnusable(a)) return a;
  if (a === NOTHING || isUnusable(b)) return b;
  if (isTruth(a) && isTruth(b)) return chooseTruth(test, a, b);
  const [x, y] = [toNumber(a), toNumber(b)];
  if (x !== undefined && y !== undefined) {
    const chosen = chooseNumber(test, x, y);
    const isMixed = isTruth(a) || isTruth(b) || factsOf(x).isMixed || factsOf(y).isMixed;
    return isMixed ? withFacts(chosen.float(), { isMixed }) : chosen;
  }
  const isShort = !Array.isArray(a) || a.length <= LONGEST_TUPLE;
  if (isRecord(a) && isRecord(b) && areAlike(a, b) && isShort && depth <= MOST_NESTING) {
    const record = mapFields(a, (field, key) =>
      choose(test, field, b[key], `${name}.${key}`, depth + 1),
    );
    for (const each of [a, b, record]) current.trace?.copied.add(each);
    return fresh(record);
  }
  const shape = join(shapeOf(a, depth), shapeOf(b, depth), name);
  if (shape.kind === "fixed") return shape.value;
  return test.where<unknown>(convert(a, shape), convert(b, shape));
}
