import { argumentsOf } from "@ein/examples";
import { sizesAt } from "../../benchmark.js";
import { named } from "../../catalogue.js";
import { fingerprintOf } from "../../fingerprint.js";
import type { Measurement, Request } from "../../job.js";
import { median } from "../../statistics.js";
import { workloads } from "../../workloads/workloads.js";
import { loadBackend } from "../backends.js";
import { loadCall } from "../callers.js";
import { needsMore, timed } from "../timing.js";

/** A difference of a few percent needs more samples than a ratio to another library does. */
const LEAST_PAIRS = 15;

/** Times a workload with plain operators beside its method form, in turn, so that both meet one noise. */
export async function probeForms({
  benchmark,
  runner,
  scale,
  budgetMs,
}: Request): Promise<Measurement> {
  await import("@ein/syntax/register");
  const { withOperators } = await import("@ein/examples-operators");
  const { jit } = await import("@ein/syntax");
  const workload = named(workloads, benchmark);
  const inputs = workload.inputs(...sizesAt(workload, scale));
  const compiled = jit(withOperators[benchmark], { backend: (await loadBackend(runner))() });
  const methodForm = await loadCall(runner, workload);
  const operators = (): unknown => compiled(...(argumentsOf(inputs) as never[]));
  const methods = (): unknown => methodForm(inputs);

  const expected = fingerprintOf(methods());
  const first = timed(operators);
  if (fingerprintOf(first.value).digest !== expected.digest) {
    throw new Error("the result differs from that of the method form");
  }
  const times: number[] = [];
  const ratios: number[] = [];
  while (times.length < LEAST_PAIRS || needsMore(times, budgetMs)) {
    // Each form goes first in every other pair, so that neither always finds the caches warm.
    const earlier = times.length % 2 === 0 ? timed(methods) : undefined;
    const { ms } = timed(operators);
    times.push(ms);
    ratios.push(ms / (earlier ?? timed(methods)).ms);
  }
  return { firstMs: first.ms, steadyMs: median(times), overMethods: median(ratios) };
}
