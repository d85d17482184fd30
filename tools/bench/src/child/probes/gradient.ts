import { argumentsOf, centred } from "@ein/examples";
import { type Float, jit, sum, type Tensor, type Vec, valueAndGrad } from "@ein/frontend";
import { type Dense, type Input, inputsAt } from "../../benchmark.js";
import { named } from "../../catalogue.js";
import type { Measurement, Request } from "../../job.js";
import { median } from "../../statistics.js";
import { workloads } from "../../workloads/workloads.js";
import { needsMore, timed } from "../timing.js";

type Call<T> = (...args: unknown[]) => T;

const STEP = 1e-6;

/** A share of the slope's terms, which mostly cancel. A step across a kink of `abs` needs this much. */
const TOLERANCE = 3e-5;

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
    const directions = new Map(
      argnums.map((at) => [at, centred(50 + at, ...(inputs[at] as Dense).shape).data]),
    );
    const [up, down] = [STEP, -STEP].map((step) =>
      forward(...argumentsOf(moved(inputs, directions, step))),
    );
    let [slope, scale] = [0, 0];
    for (const [i, { data }] of backward(...args)[1].entries()) {
      const direction = directions.get(argnums[i]) ?? [];
      for (let at = 0; at < data.length; at++) {
        const term = Number(data[at]) * direction[at];
        slope += term;
        scale += Math.abs(term);
      }
    }
    const wanted = (up - down) / (2 * STEP);
    if (!(Math.abs(slope - wanted) <= TOLERANCE * scale)) {
      throw new Error(`the gradient has the slope ${slope}, and differences give ${wanted}`);
    }
  }
  return { firstMs, steadyMs: median(times) };
}

function moved(
  inputs: readonly Input[],
  directions: Map<number, Float64Array>,
  step: number,
): Input[] {
  return inputs.map((input, at) => {
    const direction = directions.get(at);
    if (!direction || typeof input === "number") return input;
    return { ...input, data: input.data.map((x, i) => x + step * direction[i]) };
  });
}
