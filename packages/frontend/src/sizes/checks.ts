import { isSameSize } from "@ein/compiler/internal";
import {
  build,
  type CheckSite,
  type Expr,
  keepsRule,
  type SizeRule,
  sizeError,
  type Variable,
} from "@ein/core";
import { type Caller, locate } from "../diagnostics/caller.js";
import { whereTaken } from "../trace/embedder.js";

/** A size, and where it came from, as "axis 1 of a". */
export interface SourcedSize {
  readonly size: Expr;
  readonly source: string;
}

/** The first of `sizes`, checked by `rule`: at once if they are constants, otherwise at run time. */
export function checked(
  caller: Caller,
  rule: SizeRule,
  given: readonly Expr[],
  text: Omit<CheckSite, "location">,
): Expr {
  const values = given.flatMap((size) => (size.kind === "constant" ? [Number(size.value)] : []));
  const areKnown = values.length === given.length;
  if (areKnown && keepsRule(rule, values)) return given[0];
  const site = { ...text, location: locate(caller) };
  const sizes = passingIfNotTaken(caller, rule, given);
  if (areKnown && sizes.every((size) => size.kind === "constant")) {
    throw sizeError(rule, site, values);
  }
  const check = build.check(rule, sizes, site);
  const equated = sizes.flatMap(equalsOf);
  if (equated.length <= MOST_EQUALS) equals.set(check, equated);
  return check;
}

/** Sizes that keep the rule wherever an embedder's branch is not taken. */
function passingIfNotTaken(
  caller: Caller,
  rule: SizeRule,
  [first, second]: readonly Expr[],
): Expr[] {
  if (rule === "equal") return [first, whereTaken(caller, second, first)];
  const least = build.constant("i32", rule === "nonEmpty" ? 1 : 0);
  return [whereTaken(caller, first, build.operation("max", first, least))];
}

/** Past this many, a check is taken as a size of its own, so that long chains stay linear. */
const MOST_EQUALS = 32;

const equals = new WeakMap<Expr, readonly Expr[]>();

/** The unchecked sizes that `size` is known to equal. */
function equalsOf(size: Expr): readonly Expr[] {
  return equals.get(size) ?? [size];
}

/** Whether computing `size` already establishes all that computing `other` would. */
function covers(size: Expr, other: Expr): boolean {
  if (size === other) return true;
  const known = equalsOf(size);
  return equalsOf(other).every((each) => known.some((equal) => isSameSize(equal, each)));
}

/** One size that stands for all of `sizes`, with a check for each that is not known to agree. */
export function agree(
  caller: Caller,
  [first, ...others]: readonly SourcedSize[],
  subject: string,
  fix: string,
): Expr {
  let agreed = first.size;
  for (const { size, source } of others) {
    if (covers(agreed, size)) continue;
    const sources = [first.source, source];
    agreed = covers(size, agreed)
      ? size
      : checked(caller, "equal", [agreed, size], { subject, sources, fix });
  }
  return agreed;
}

/** The count of a search, which has no answer over an empty range. */
export function requireNonEmpty(caller: Caller, index: Variable, count: Expr): Expr {
  const fix = `${caller.name} has no position to give. Pass at least one element.`;
  return checked(caller, "nonEmpty", [count], { subject: `index ${index.name}`, sources: [], fix });
}

/** The site of the check that two arrays can be fields of one vector of records. */
export function fieldsSite(fields: readonly string[], axis: number, location: string): CheckSite {
  const sources = fields.map((field) => `axis ${axis} of ${field}`);
  const fix = "Give each field one entry for each record.";
  return { subject: "a vector of records", sources, location, fix };
}
