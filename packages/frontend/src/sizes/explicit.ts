import { build, type Expr, LIMITS, LimitError, ShapeError, type Variable } from "@ein/core";
import { type Caller, message } from "../diagnostics/caller.js";
import { whereTaken } from "../trace/embedder.js";
import { conformScalar } from "../values/flatten.js";
import { checked } from "./checks.js";

/** Reads the count that the user gave for the index of a loop. A negative one is zero steps. */
export function explicitCount(caller: Caller, index: Variable, given: unknown): Expr {
  const count = readCount(caller, index, given);
  if (count.kind === "constant" || count.kind === "size") return count;
  return whereTaken(caller, count, build.constant("i32", 0));
}

function readCount(caller: Caller, index: Variable, given: unknown): Expr {
  const count = typeof given === "number" ? Math.max(given, -(2 ** 31)) : given;
  if (typeof given === "number" && !Number.isInteger(given)) {
    const cause = `index ${index.name} has a size that is not a whole number: ${given}`;
    throw new ShapeError(
      "fractional-size",
      message(caller, cause, "Round it, as with Math.floor."),
    );
  }
  if (typeof count === "number") requireWithinLimit(caller, index, count);
  const size = conformScalar(caller, `the size of index ${index.name}`, count, "i32");
  if (size.kind === "constant") requireWithinLimit(caller, index, Number(size.value));
  return size;
}

function requireWithinLimit(caller: Caller, index: Variable, size: number): void {
  if (size <= LIMITS.elements) return;
  const cause = `index ${index.name} has size ${size}, past the limit of ${LIMITS.elements}`;
  const fix = "Split the range over two indices, or compute it in parts.";
  throw new LimitError("too-many-elements", message(caller, cause, fix));
}

/** Reads the size that the user gave for an axis of an array. A negative one is an error. */
export function explicitSize(caller: Caller, index: Variable, given: unknown): Expr {
  const size = readCount(caller, index, given);
  if (size.kind === "size" || size.kind === "check") return size;
  const fix = "Pass a size of 0 or more, as with n.max(0).";
  return checked(caller, "nonNegative", [size], {
    subject: `index ${index.name}`,
    sources: [],
    fix,
  });
}
