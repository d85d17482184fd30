/** Turns numbers into the Ints that indices and sizes need, and Ints back into numbers. */
import { context, isOperand, isScalar, tracer } from "../staging/context.js";
import { describe, refusal } from "../staging/errors.js";
import type { Operand, Scalar, Vector } from "../staging/frontend.js";
import { current } from "../staging/trace.js";
import { requireUsable } from "../staging/unusable.js";
import { factsOf, floatOf, intOf, rangeOf, reachOf, withFacts } from "./facts.js";
import { between, fits, INTS, SIZES } from "./range.js";
import { ownReach, type Reach, reachWithin } from "./reach.js";

/** Bets that each reach is within 32 bits, if that is allowed and likely. A lost bet is retraced. */
function bet(reaches: readonly (Reach | undefined)[]): boolean {
  if (reaches.length === 0) return true;
  const { trace } = current;
  const { site } = context;
  const likely = reaches.flatMap((reach) => (reach && reach.typical <= INTS.hi ? [reach] : []));
  if (!trace?.mayBet(site) || likely.length < reaches.length) return false;
  trace.bets.push(...likely.map(({ bound }) => ({ site, bound })));
  return true;
}

/** Whether the Int twins of the operands equal them, by proof or by a bet that also covers `others`. */
export function areInts(operands: readonly Operand[], ...others: Reach[]): boolean {
  return bet([...operands.filter((x) => !fits(rangeOf(x))).map(reachOf), ...others]);
}

/** `x` as an Int. A fraction is truncated, and a value past 32 bits saturates, so reads still clamp. */
export function toInt(x: Operand): Scalar {
  return areInts([x]) ? intOf(x) : floatOf(x).int();
}

/** Refuses an index or size that is not a number. */
export function requireNumber(name: string, what: string, value: unknown): Operand {
  if (typeof value === "number" || (isScalar(value) && value.dtype !== "bool")) return value;
  requireUsable(value);
  const cause = `${what} must be a number, but is ${describe(value)}`;
  throw refusal("type-mismatch", name, cause, "Pass a number. Convert a boolean with Number(b).");
}

/** A size or count that the user gave, as the frontend takes it. A fraction is an error. */
export function toSize(name: string, size: unknown): unknown {
  if (!isScalar(size)) return size;
  requireNumber(name, "a size", size);
  if (areInts([size])) return intOf(size);
  const float = floatOf(size);
  if (rangeOf(size)) return float.int();
  return tracer.check(name, "equal", [float.floor().int(), float.ceil().int()], {
    subject: "an index",
    sources: ["a fraction rounded down", "rounded up"],
    fix: "Pass a whole number: round it, as with Math.floor.",
  });
}

/** Records what is known of the index of a loop of `count` steps, or of an inferred count. */
export function asIndex(index: unknown, count: unknown, most: number = SIZES.hi): Scalar {
  const isGiven = isOperand(count);
  const steps = Math.min((isGiven ? rangeOf(count)?.hi : undefined) ?? most, most);
  const range = between(0, Math.max(steps - 1, 0));
  if (typeof count === "number") return withFacts(index as Scalar, { range });
  const axes = isScalar(count) ? [ownReach(count), reachOf(count) ?? []].flat() : [];
  const facts = { range, reach: reachWithin(axes), axes: isGiven ? undefined : axes };
  return withFacts(index as Scalar, facts);
}

/** The length of a vector, as a number. */
export function lengthOf(vector: Vector): Scalar {
  const size = vector.size();
  return withFacts(size, { range: SIZES, reach: ownReach(size) });
}

/** Notes that `index` reads `vector`, whose length is then its size if that is inferred. */
export function noteRead(index: Operand, vector: Vector): void {
  factsOf(index).axes?.push(ownReach(vector.size()));
}
