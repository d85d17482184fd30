"use ein";

import { array, type Mat } from "@ein/syntax";

const AMBIENT = 80;

/** The temperature of a chip after `steps` steps. Reads clamp, so no heat crosses the edges. */
export function hotspot(temperature: Mat, power: Mat, steps: number): Mat {
  let t = temperature;
  for (let step = 0; step < steps; step++) {
    t = array((i, j) => {
      const here = t[i][j];
      const across = t[i][j + 1] + t[i][j - 1] - here * 2;
      const down = t[i + 1][j] + t[i - 1][j] - here * 2;
      const flow = power[i][j] + across * 0.7 + down * 0.6 + (AMBIENT - here) * 0.01;
      return here + flow * 0.1;
    });
  }
  return t;
}
