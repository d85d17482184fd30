import { picture } from "@ein/playground";
import { array, jit, type Mat } from "@ein/syntax";

// Each cell moves towards its neighbours. A read past the edge gives
// the nearest cell, so the edges are insulated with no special case.
function step(u: Mat): Mat {
  "use ein";
  return array((i, j) => {
    const around = u[i - 1][j] + u[i + 1][j] + u[i][j - 1] + u[i][j + 1];
    return u[i][j] + 0.2 * (around - 4 * u[i][j]);
  });
}

// The loop over time is compiled too.
const diffuse = jit((start: Mat, steps: number) => {
  "use ein";
  let u = start;
  for (let n = 0; n < steps; n++) u = step(u);
  return u;
});

// A cold plate with five hot squares.
const plate = Array.from({ length: 160 }, () => Array<number>(320).fill(0));
for (let n = 0; n < 5; n++) {
  const [top, left, side] = [n % 2 ? 85 : 30, 25 + 52 * n, 20 + 7 * n];
  for (let i = 0; i < side; i++) plate[top + i].fill(100, left, left + side);
}

picture(diffuse(plate, 500), "After 500 steps");
picture(plate, "At the start");
