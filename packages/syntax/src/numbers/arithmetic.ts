/** JavaScript's arithmetic on staged numbers, in Ints wherever those give the same value. */
import { ein, type Operand, type Scalar } from "../staging/frontend.js";
import { factsOf, floatOf, intOf, rangeOf, reachOf, twinned, withFacts } from "./facts.js";
import { areInts } from "./indices.js";
import { between, clip, fits, hasZero, INTS, magnitude, RANGE_OF } from "./range.js";
import { combine, nonZeroReach } from "./reach.js";

/** `x` as a Float32, if it is exactly one. */
function singleOf(x: Operand): Scalar | undefined {
  if (typeof x === "number") return Math.fround(x) === x ? ein.float32(x) : undefined;
  return x.dtype === "f32" ? x : undefined;
}

/** On Float32 operands, these operations round to what the Float32 operation gives. */
function inFloats(op: "add" | "sub" | "mul" | "div", a: Operand, b: Operand): Scalar {
  const [x, y] = [singleOf(a), singleOf(b)];
  const result = floatOf(a)[op](floatOf(b));
  return x && y ? withFacts(result, { single: x[op](y) }) : result;
}

/** The operations that commute with wrapping, so that their Int twins need no proof until used. */
function ring(op: "add" | "sub" | "mul", a: Operand, b: Operand): Scalar {
  const [x, y] = [rangeOf(a), rangeOf(b)];
  const range = x && y && RANGE_OF[op](x, y);
  const reach = combine(op === "mul" ? op : "add", reachOf(a), reachOf(b));
  if (!range && !reach) return inFloats(op, a, b);
  return twinned(() => inFloats(op, a, b), intOf(a)[op](intOf(b)), range, reach);
}

/** The operations whose Int twins are right only if those of the operands have not wrapped. */
function ordered(op: keyof typeof RANGE_OF, a: Operand, b: Operand, float: () => Scalar): Scalar {
  const [x, y] = [rangeOf(a), rangeOf(b)];
  const divides = op === "rem" || op === "floorDiv";
  const nonZero = divides && (!y || hasZero(y)) ? [nonZeroReach(floatOf(b))] : [];
  const reach = nonZero.reduce(
    (all, other) => combine("max", all, other),
    combine("max", reachOf(a), reachOf(b)),
  );
  const int = (): Scalar => intOf(a)[op](intOf(b));
  if (!x || !y || (op === "floorDiv" && y.lo < 0)) {
    return reach ? twinned(float, int(), undefined, reach) : float();
  }
  const divisor = op === "floorDiv" ? clip(y, between(1, Infinity)) : y;
  if (divides && magnitude(y) === 0) return float();
  if (areInts([a, b], ...nonZero)) {
    return twinned(float, int(), RANGE_OF[op](clip(x, INTS), clip(divisor, INTS)), reach);
  }
  const range = RANGE_OF[op](x, divisor);
  const value = float();
  return nonZero.length === 0 && fits(range) ? twinned(() => value, value.int(), range) : value;
}

/** `a + b` */
export function add(a: Operand, b: Operand): Scalar {
  return ring("add", a, b);
}

/** `a - b` */
export function subtract(a: Operand, b: Operand): Scalar {
  return ring("sub", a, b);
}

/** `a * b` */
export function multiply(a: Operand, b: Operand): Scalar {
  return ring("mul", a, b);
}

/** `a / b` */
export function divide(a: Operand, b: Operand): Scalar {
  return withFacts(inFloats("div", a, b), { ratio: [a, b] });
}

/** `a % b` */
export function remainder(a: Operand, b: Operand): Scalar {
  return ordered("rem", a, b, () => floatOf(a).rem(floatOf(b)));
}

/** `a ** b` */
export function power(a: Operand, b: Operand): Scalar {
  return b === 2 && reachOf(a) ? multiply(a, a) : floatOf(a).pow(floatOf(b));
}

/** `Math.min(a, b)` or `Math.max(a, b)` */
export function extreme(op: "min" | "max", a: Operand, b: Operand): Scalar {
  return ordered(op, a, b, () => floatOf(a)[op](floatOf(b)));
}

/** `-x` */
export function negate(x: Operand): Scalar {
  const [range, reach] = [rangeOf(x), reachOf(x)];
  const float = (): Scalar => floatOf(x).neg();
  if (!range && !reach) return float();
  const negated = range && between(-range.hi, -range.lo, hasZero(range));
  return twinned(float, intOf(x).neg(), negated, reach);
}

/** `Math.abs(x)` */
export function absolute(x: Operand): Scalar {
  const [range, reach] = [rangeOf(x), reachOf(x)];
  const float = (): Scalar => floatOf(x).abs();
  if (!range || !areInts([x])) {
    return reach ? twinned(float, intOf(x).abs(), undefined, reach) : float();
  }
  return twinned(float, intOf(x).abs(), between(0, magnitude(clip(range, INTS))), reach);
}

/** `Math.floor(x)` and its kin. The floor of a quotient of whole numbers is a division of Ints. */
export function rounded(op: "floor" | "ceil" | "round" | "trunc", x: Scalar): Scalar {
  if (rangeOf(x)) return unaryPlus(x);
  const float = (): Scalar => floatOf(x)[op]();
  const { ratio } = factsOf(x);
  const isFloor = op === "floor" || (op === "trunc" && isNatural(ratio ?? []));
  return ratio && isFloor ? ordered("floorDiv", ratio[0], ratio[1], float) : float();
}

/** Whether the operands are known to be whole and not negative. */
export function isNatural(operands: readonly Operand[]): boolean {
  return operands.every((x) => (rangeOf(x)?.lo ?? -1) >= 0);
}

/** `+x`, which makes a number of a boolean. */
export function unaryPlus(x: Scalar): Scalar {
  if (x.dtype === "bool") return withFacts(x.int(), { range: rangeOf(x) });
  const facts = factsOf(x);
  return facts.isMixed ? withFacts(x.float(), { ...facts, isMixed: false }) : x;
}

/** `Math.fround(x)` */
export function toSingle(x: Scalar): Scalar {
  return factsOf(x).single ?? x.float32();
}
