/**
 * Bounds on index arithmetic in terms of a program's parameters. `i * n + j` may pass 32 bits as far
 * as its `Range` can tell, but one test of the sizes at the start of a run shows that it does not.
 */
import { tracer } from "../staging/context.js";
import { ein, type Scalar } from "../staging/frontend.js";

/** How large a value, and every step towards it, can be. */
export interface Reach {
  /** The bound for small arrays. If even that passes 32 bits, a bet would nearly always be lost. */
  readonly typical: number;
  readonly depth: number;
  /** A Float, which is infinite if the value may not be whole. Ask once every loop is traced. */
  bound(): Scalar | undefined;
}

const TYPICAL_SIZE = 64;

/** Index expressions are short. The limit keeps `bound` from recursing along a long chain. */
const MOST_DEPTH = 48;

function reach(typical: number, depth: number, bound: Reach["bound"]): Reach {
  let known: [Scalar | undefined] | undefined;
  return {
    typical,
    depth,
    bound() {
      known ??= [bound()];
      return known[0];
    },
  };
}

/** The reach of a value that is never past `limit`. */
export function constantReach(limit: number): Reach {
  return reach(limit, 0, () => ein.float(limit));
}

/** The reach of a value that the first of `others` to have a bound is never below. */
export function reachWithin(others: readonly Reach[]): Reach {
  return reach(TYPICAL_SIZE, 0, () => others.find((other) => other.bound())?.bound());
}

/** The reach of a size or a parameter: its own absolute value. */
export function ownReach(x: Scalar): Reach {
  const float = x.float();
  const size = float.abs();
  const bound = x.dtype === "i32" ? size : float.trunc().eq(float).where(size, Infinity);
  return reach(TYPICAL_SIZE, 0, tracer.keep(bound));
}

/** A reach that is infinite if the Float `divisor` is zero. */
export function nonZeroReach(divisor: Scalar): Reach {
  return reach(0, 0, tracer.keep(divisor.eq(0).where(Infinity, 0)));
}

/** The reach of a sum, of a product, or of a result that is no larger than both its operands. */
export function combine(op: "add" | "mul" | "max", a?: Reach, b?: Reach): Reach | undefined {
  const depth = a && b ? Math.max(a.depth, b.depth) + 1 : Infinity;
  if (!a || !b || depth > MOST_DEPTH) return undefined;
  const [x, y] = [a.typical, b.typical];
  const typical = { add: x + y, mul: Math.max(x, 1) * Math.max(y, 1), max: Math.max(x, y) }[op];
  return reach(typical, depth, () => {
    const [left, right] = [a.bound(), b.bound()];
    // A factor of zero must not hide that the other factor overflows.
    return left && right && (op === "mul" ? left.max(1).mul(right.max(1)) : left[op](right));
  });
}
