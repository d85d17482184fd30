import { centred } from "@ein/examples";
import type { Tensor } from "@ein/frontend";
import type { Dense, Input } from "../benchmark.js";

const STEP = 1e-6;

/** A share of the slope's terms, which mostly cancel. A step across a kink of `abs` needs this much. */
const TOLERANCE = 3e-5;

/**
 * Throws unless the gradients of `f`, each by the input at its key, agree with a central difference
 * along one direction.
 */
export function checkSlope(
  f: (inputs: readonly Input[]) => number,
  inputs: readonly Input[],
  gradients: ReadonlyMap<number, Tensor>,
): void {
  const directions = new Map<number, Float64Array>();
  let [slope, scale] = [0, 0];
  for (const [at, { data }] of gradients) {
    const direction = centred(50 + at, ...(inputs[at] as Dense).shape).data;
    directions.set(at, direction);
    for (let i = 0; i < Math.max(data.length, direction.length); i++) {
      const term = Number(data[i]) * direction[i];
      slope += term;
      scale += Math.abs(term);
    }
  }
  const [up, down] = [STEP, -STEP].map((step) => f(moved(inputs, directions, step)));
  const wanted = (up - down) / (2 * STEP);
  if (!(Math.abs(slope - wanted) <= TOLERANCE * scale)) {
    throw new Error(`the gradient has the slope ${slope}, and differences give ${wanted}`);
  }
}

function moved(
  inputs: readonly Input[],
  directions: ReadonlyMap<number, Float64Array>,
  step: number,
): Input[] {
  return inputs.map((input, at) => {
    const direction = directions.get(at);
    if (!direction || typeof input === "number") return input;
    return { ...input, data: input.data.map((x, i) => x + step * direction[i]) };
  });
}
