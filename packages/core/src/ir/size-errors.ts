import { ShapeError } from "../errors.js";
import type { CheckSite, SizeRule } from "./nodes.js";

const CODES: Record<SizeRule, string> = {
  equal: "size-mismatch",
  nonNegative: "negative-size",
  nonEmpty: "empty-range",
};

/** Whether `sizes` pass a `Check` with this rule. */
export function keepsRule(rule: SizeRule, sizes: readonly number[]): boolean {
  if (rule === "equal") return sizes[0] === sizes[1];
  return sizes[0] >= (rule === "nonEmpty" ? 1 : 0);
}

/** The error of a failed size check, which is the same on every backend. */
export function sizeError(rule: SizeRule, site: CheckSite, sizes: readonly number[]): ShapeError {
  const [first, second] = sizes.map((size, position) =>
    site.sources[position] ? `${size} (${site.sources[position]})` : `${size}`,
  );
  const cause = {
    equal: `has two sizes: ${first} and ${second}`,
    nonNegative: `has a negative size: ${first}`,
    nonEmpty: `has an empty range: its size is ${first}`,
  }[rule];
  const location = site.location && `\n  at ${site.location}`;
  return new ShapeError(CODES[rule], `${site.subject} ${cause}${location}\n${site.fix}`);
}

/** The sites of the checks that nodes make by themselves. Sizes go expected first, then found. */
export const IMPLICIT_SITES = {
  /** The count of an `array` is negative. */
  count: { subject: "an array", sources: [], location: "", fix: "Pass a size of 0 or more." },
  /** An element of an `array` breaks its declared shape or differs from the first. */
  element: {
    subject: "an inner axis of an array",
    sources: ["other elements", "this element"],
    location: "",
    fix: "Give every element the same shape: arrays cannot be jagged.",
  },
  /** The state of a `fold`, `while`, `reduce` or `scan` breaks its shape. */
  state: {
    subject: "an axis of an accumulator",
    sources: ["at the start", "after a step"],
    location: "",
    fix: "Keep its shape the same at every step, or use a fold with an explicit count.",
  },
  /** The value of an `update` or `scatter` differs from the element that it replaces. */
  replacement: {
    subject: "an axis of a replaced element",
    sources: ["the old element", "the new one"],
    location: "",
    fix: "Pass a value with the shape of the element that it replaces.",
  },
} as const satisfies Record<string, CheckSite>;
