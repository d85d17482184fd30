import { add, array, type Float, fold, type Int, type Mat, sub } from "@ein/frontend";

const AMBIENT = 80;

/** The temperature of a chip after `steps` steps. Reads clamp, so no heat crosses the edges. */
export function hotspot(temperature: Mat<Float>, power: Mat<Float>, steps: Int): Mat<Float> {
  const step = (t: Mat<Float>): Mat<Float> =>
    array((i, j) => {
      const here = t.get(i, j);
      const across = t
        .get(i, j.add(1))
        .add(t.get(i, j.sub(1)))
        .sub(here.mul(2));
      const down = t
        .get(i.add(1), j)
        .add(t.get(i.sub(1), j))
        .sub(here.mul(2));
      const flow = add(
        power.get(i, j),
        across.mul(0.7),
        down.mul(0.6),
        sub(AMBIENT, here).mul(0.01),
      );
      return here.add(flow.mul(0.1));
    });
  return fold(temperature, (_, t) => step(t), steps);
}
