import { build, type Expr } from "@ein/core";
import { rewrite } from "../graph/rewrite.js";
import { join } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";
import { activeNodes } from "./activity.js";
import { Backward } from "./backward.js";
import { Contributions, whole } from "./contributions.js";
import { normalise } from "./normalise.js";

/** A scalar and its derivatives, which share their work. */
export interface Differentiated {
  readonly value: Expr;
  readonly gradients: readonly Expr[];
}

/**
 * Differentiates the float scalar `value` in reverse mode. Each of `inputs` is a float node that it
 * may use, such as a parameter of a program, and gets a gradient of its own shape. Other free
 * variables are constants, so `value` may be inside a loop. The result is ordinary Program.
 */
export function differentiate(value: Expr, inputs: readonly Expr[]): Differentiated {
  const program = normalise(value, inputs);
  const [result] = program.results;
  const usage = Usage.of(program);
  const backward = new Backward(usage, activeNodes(usage, inputs), inputs);
  const parts = new Contributions();
  backward.add(parts, result, whole(build.constant(result.type.dtype, 1), false));
  backward.run(usage.scopes.top, parts);
  const gradients = inputs.map((input) => backward.sum(input, parts.take(input)));
  const [shared, ...rest] = rewrite([result, ...gradients], {
    redirect: (node) => backward.shared.get(node),
  });
  const checks = usage.scopes.top.nodes.filter((node) => node.kind === "check");
  return { value: shared, gradients: rest.map((gradient) => after(checks, gradient)) };
}

/** `value`, made to depend on the function's size checks, which its own work may not need. */
function after(checks: readonly Expr[], value: Expr): Expr {
  if (checks.length === 0) return value;
  const passed = join(
    "and",
    checks.map((check) => build.operation("eq", check, check)),
  );
  return build.select(build.constant("bool", true), value, build.select(passed, value, value));
}
