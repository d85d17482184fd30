import { argumentsOf } from "@ein/examples";
import { type Float, jit, sum, type Tensor, type Vec, valueAndGrad } from "@ein/frontend";
import { inputsAt } from "../../benchmark.js";
import { named } from "../../catalogue.js";
import type { Measurement, Request } from "../../job.js";
import { median } from "../../statistics.js";
import { workloads } from "../../workloads/workloads.js";
import { checkSlope } from "../slope.js";
import { needsMore, timed } from "../timing.js";

type Call<T> = (...args: unknown[]) => T;

function total(value: Float | Vec<Float>): Float {
  return "get" in value ? sum((i) => total(value.get(i))) : value;
}

/**
 * Times the sum of a workload's output, or its `valueAndGrad` by the first array or by all of them.
 * A gradient is checked against a central difference along one direction.
 */
export async function probeGradient(request: Request): Promise<Measurement> {
  const workload = named(workloads, request.benchmark);
  const inputs = inputsAt(workload, request.scale);
  const summed = (...args: never[]): Float => total(workload.f(...args) as Vec<Float>);
  const arrays = [...inputs.keys()].filter((at) => typeof inputs[at] !== "number");
  const argnums = request.probe === "all-gradients" ? arrays : [0];
  const forward = jit(summed) as unknown as Call<number>;
  const backward = jit(valueAndGrad(summed, { argnums })) as unknown as Call<[number, Tensor[]]>;
  const call = request.probe === "summed" ? forward : backward;
  const args = argumentsOf(inputs);

  const firstMs = timed(() => call(...args)).ms;
  const times: number[] = [];
  do times.push(timed(() => call(...args)).ms);
  while (needsMore(times, request.budgetMs));

  if (call === backward) {
    const [, gradients] = backward(...args);
    const byInput = new Map(argnums.map((at, i) => [at, gradients[i]]));
    checkSlope((moved) => forward(...argumentsOf(moved)), inputs, byInput);
  }
  return { firstMs, steadyMs: median(times) };
}
