import type { Float, Int, Mat } from "@ein/frontend";
import { array, fold, int, jit } from "@ein/frontend";
import { picture } from "@ein/playground";

// Each cell moves towards its neighbours. A read past the edge gives
// the nearest cell, so the edges are insulated with no special case.
function step(u: Mat<Float>): Mat<Float> {
  return array((i, j) => {
    const vertical = u.get(i.sub(1), j).add(u.get(i.add(1), j));
    const around = vertical.add(u.get(i, j.sub(1))).add(u.get(i, j.add(1)));
    return u.get(i, j).add(around.sub(u.get(i, j).mul(4)).mul(0.2));
  });
}

// The loop over time is compiled too.
const diffuse = jit((start: Mat<Float>, steps: Int) =>
  fold(start, (_, u) => step(u), steps),
);

// A cold plate with five hot squares.
const plate = Array.from({ length: 160 }, () => Array<number>(320).fill(0));
for (let n = 0; n < 5; n++) {
  const [top, left, side] = [n % 2 ? 85 : 30, 25 + 52 * n, 20 + 7 * n];
  for (let i = 0; i < side; i++) plate[top + i].fill(100, left, left + side);
}

picture(diffuse(plate, int(500)), "After 500 steps");
picture(plate, "At the start");
