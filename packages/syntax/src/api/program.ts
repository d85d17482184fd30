/**
 * Compiles a marked function. The first program computes indices in Ints, on bets that it checks
 * before it starts. For inputs that lose a bet, a second program computes them in Floats.
 */
import { ShapeError } from "@ein/frontend";
import { apply } from "../calls/apply.js";
import { standIn } from "../calls/stand-in.js";
import { withFacts } from "../numbers/facts.js";
import { INTS } from "../numbers/range.js";
import { ownReach } from "../numbers/reach.js";
import { context, isScalar, tracer } from "../staging/context.js";
import { type Callback, type Compiled, ein, type Scalar } from "../staging/frontend.js";
import { type Bet, current, type Trace } from "../staging/trace.js";
import { noteColumns } from "../values/columns.js";
import { toResult } from "../values/convert.js";
import { isRecord } from "../values/records.js";
import { toFloats } from "../values/to-floats.js";

const HEADROOM = "the room that 32 bits leave for index arithmetic";

/** A scalar parameter may be a size or an offset, even if it is a Float, and a record may be columns. */
function noteParameter(value: unknown): void {
  noteColumns(value);
  if (isRecord(value)) Object.values(value).forEach(noteParameter);
  else if (isScalar(value) && value.dtype !== "bool") withFacts(value, { reach: ownReach(value) });
}

/** `result`, in a program that fails at its start if a bet is lost. */
function checked(result: unknown, bets: readonly Bet[]): unknown {
  const bounds = [...new Set(bets.map((bet) => bet.bound() as Scalar))];
  if (bounds.length === 0) return result;
  const largest = bounds.reduce((a, b) => a.max(b));
  const room = tracer.check("jit", "nonNegative", [largest.neg().add(INTS.hi).int()], {
    subject: HEADROOM,
    sources: [],
    fix: "Pass whole sizes and offsets that keep indices within 32 bits, or call the jit function.",
  });
  // The choice is optimised away, and the check stays among those of the program.
  return room.ge(0).where<unknown>(result, result);
}

function traceProgram(f: Callback, params: readonly unknown[], bets: boolean): unknown {
  const [outer, path] = [current.trace, context.path];
  /** The sites whose bets turned out to have no bound in terms of the parameters. */
  const refused = new Set<unknown>();
  params.forEach(noteParameter);
  context.path = undefined;
  try {
    for (;;) {
      const mayBet = (site: unknown): boolean => bets && !refused.has(site);
      const trace: Trace = { mayBet, bets: [], wrapped: new WeakMap(), copied: new WeakSet() };
      current.trace = trace;
      // Marked code has no bigint, but a Uint32Array is held as Int64s.
      const result = toFloats(toResult(apply(f, undefined, params)), ["i64"]);
      const unbounded = trace.bets.filter((bet) => !bet.bound());
      if (unbounded.length === 0) return checked(result, trace.bets);
      for (const { site } of unbounded) refused.add(site);
    }
  } finally {
    current.trace = outer;
    context.path = path;
  }
}

/** The frontend's `jit` of a marked function, between the arguments that come before and after it. */
export function compile(before: unknown[], f: Callback, after: unknown[]): Compiled {
  const [quick, exact] = [true, false].map((bets) => {
    const traced = standIn(f, f.length, (...params) => traceProgram(f, params, bets));
    return ein.jit(...before, traced, ...after);
  });
  const run = (...inputs: unknown[]): unknown => {
    try {
      return quick(...inputs);
    } catch (error) {
      if (error instanceof ShapeError && error.message.startsWith(HEADROOM))
        return exact(...inputs);
      throw error;
    }
  };
  Object.defineProperty(run, "length", { value: quick.length });
  return Object.assign(run, { program: quick.program, explain: quick.explain });
}
