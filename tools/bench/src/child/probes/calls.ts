import { arraysOf } from "../../arrays.js";
import { type Input, inSinglePrecision } from "../../benchmark.js";
import { catalogue, named } from "../../catalogue.js";
import { type Fingerprint, fingerprintOf } from "../../fingerprint.js";
import type { Measurement, Request } from "../../job.js";
import { median } from "../../statistics.js";
import { type Call, loadCall } from "../callers.js";
import { collectGarbage, forgetPeak, peakBytes } from "../memory.js";
import { needsMore, timed } from "../timing.js";

/** Times whole calls of a benchmark, and finds the peak memory of the first two. */
export async function probeCalls(request: Request): Promise<Measurement> {
  const benchmark = named(catalogue, request.benchmark);
  const call = await loadCall(request.runner, benchmark);
  collectGarbage();
  const baseline = process.memoryUsage.rss();

  let inputs = benchmark.inputs(...request.sizes);
  // A user of a library with no f64 holds f32 data already, so the conversion is not timed.
  if (benchmark.singlePrecision || request.runner.endsWith("tfjs")) {
    inputs = inSinglePrecision(inputs);
  }
  collectGarbage();
  forgetPeak();

  const first = firstCall(call, inputs);
  // Threads and optimised code may arrive after the first call, so the peak covers a second.
  collectGarbage();
  let last = timed(() => call(inputs));
  const peak = peakBytes() - baseline;

  const times = [last.ms];
  while (needsMore(times, request.budgetMs)) {
    last = timed(() => call(inputs));
    times.push(last.ms);
  }
  return {
    firstMs: first.ms,
    steadyMs: median(times),
    peakBytes: peak,
    dataBytes: bytesOf(inputs.filter((input) => typeof input !== "number")) + bytesOf(last.value),
    fingerprints: [first.fingerprint, fingerprintOf(last.value)],
  };
}

/** A function of its own, so that nothing holds on to the result. */
function firstCall(call: Call, inputs: readonly Input[]): { ms: number; fingerprint: Fingerprint } {
  const { ms, value } = timed(() => call(inputs));
  return { ms, fingerprint: fingerprintOf(value) };
}

function bytesOf(arrays: unknown): number {
  return arraysOf(arrays).reduce((total, { byteLength }) => total + byteLength, 0);
}
