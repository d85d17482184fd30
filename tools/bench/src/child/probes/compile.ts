import { runLoops } from "../../benchmark.js";
import { named } from "../../catalogue.js";
import { fingerprintOf, matches } from "../../fingerprint.js";
import type { Measurement, Request } from "../../job.js";
import { RUNNERS } from "../../runners.js";
import { workloads } from "../../workloads/workloads.js";
import { loadCall } from "../callers.js";
import { timed } from "../timing.js";

/** Times two calls on tiny inputs. Their difference is tracing, compiling and instantiating. */
export async function probeCompile({ benchmark, runner }: Request): Promise<Measurement> {
  const workload = named(workloads, benchmark);
  const call = await loadCall(runner, workload);
  const inputs = workload.inputs(...workload.tiny);
  const first = timed(() => call(inputs));
  const second = timed(() => call(inputs));
  const { digest } = fingerprintOf(runLoops(workload, inputs));
  if (!matches(fingerprintOf(first.value), digest, RUNNERS[runner].tolerance)) {
    throw new Error("the result differs from that of the plain loops");
  }
  return { firstMs: first.ms, steadyMs: second.ms };
}
