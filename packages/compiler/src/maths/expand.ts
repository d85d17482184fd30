import type { Builder } from "../loops/builder.js";
import type { LibraryOp, Operand } from "../loops/nodes.js";
import type { Target } from "../loops/target.js";
import { Arithmetic } from "./arithmetic.js";
import { exp, expm1 } from "./exponential.js";
import { sinhOrCosh, tanh } from "./hyperbolic.js";
import { acos, asin, atan, atan2 } from "./inverse-trigonometric.js";
import { log, log1p, log2 } from "./logarithm.js";
import { pow } from "./power.js";
import { sinOrCos, tan } from "./trigonometric.js";

const EXPANSIONS: Record<LibraryOp, (m: Arithmetic, x: Operand, y: Operand) => Operand> = {
  exp,
  expm1,
  log,
  log1p,
  log2,
  sin: (m, x) => sinOrCos(m, "sin", x),
  cos: (m, x) => sinOrCos(m, "cos", x),
  tan,
  asin,
  acos,
  atan,
  atan2,
  sinh: (m, x) => sinhOrCosh(m, "sinh", x),
  cosh: (m, x) => sinhOrCosh(m, "cosh", x),
  tanh,
  pow,
};

/**
 * Writes a maths function out in arithmetic, for scalars or vectors of `f64` or `f32`. A lane's
 * result depends neither on its neighbours nor on the number of lanes. Rare arguments take a branch
 * that holds `op` itself, on scalars, which must not be expanded again.
 */
export function expandMaths(
  builder: Builder,
  target: Target,
  op: LibraryOp,
  args: readonly Operand[],
): Operand {
  const [x, y] = args;
  // `pow` needs more than 32 bits inside, so it is fast only if the caller widens it.
  if (op === "pow" && x.dtype === "f32") return builder.perLane(op, args);
  const m = new Arithmetic(builder, target, x.dtype === "f32" ? "f32" : "f64", x.lanes);
  return EXPANSIONS[op](m, x, y);
}
