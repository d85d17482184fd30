import { centred, type Data, uniform } from "@ein/examples";
import { array, type Float, type Mat, sum, type Vec } from "@ein/frontend";
import { type Benchmark, benchmark } from "../benchmark.js";

/** Added to each squared distance, so that a body's pull on itself is zero and not NaN. */
const SOFTENING = 1e-3;

function accelerations(position: Mat<Float>, mass: Vec<Float>): Mat<Float> {
  return array((i) => {
    const gap = array((j, d) => position.get(j, d).sub(position.get(i, d)));
    const pull = array((j) => {
      const squared = sum((d) => gap.get(j, d).pow(2)).add(SOFTENING);
      return mass.get(j).div(squared.mul(squared.sqrt()));
    });
    return array((d) => sum((j) => pull.get(j).mul(gap.get(j, d))));
  });
}

function loops({ data: position, shape: [n] }: Data, { data: mass }: Data): Float64Array {
  const out = new Float64Array(n * 3);
  for (let i = 0; i < n; i++) {
    const x = position[3 * i];
    const y = position[3 * i + 1];
    const z = position[3 * i + 2];
    let ax = 0;
    let ay = 0;
    let az = 0;
    for (let j = 0; j < n; j++) {
      const dx = position[3 * j] - x;
      const dy = position[3 * j + 1] - y;
      const dz = position[3 * j + 2] - z;
      const squared = dx * dx + dy * dy + dz * dz + SOFTENING;
      const pull = mass[j] / (squared * Math.sqrt(squared));
      ax += pull * dx;
      ay += pull * dy;
      az += pull * dz;
    }
    out[3 * i] = ax;
    out[3 * i + 1] = ay;
    out[3 * i + 2] = az;
  }
  return out;
}

/** The acceleration of each body under the gravity of all the others. */
export const nBody: Benchmark = benchmark({
  name: "n-body",
  f: accelerations,
  loops,
  inputs: (n) => [centred(1, n, 3), uniform(2, n)],
  small: [37],
  full: [4000],
  growth: [1 / 2],
});
