import {
  add,
  array,
  type Bool,
  type Float,
  fold,
  type Int,
  type Mat,
  type Vec,
  where,
} from "@ein/frontend";

const isInterior = (i: Int, size: Int): Bool => i.gt(0).and(i.lt(size.sub(1)));

/** A seven-point stencil on a 3-D grid, applied `steps` times. The faces of the grid stay fixed. */
export function stencil(grid: Vec<Mat<Float>>, steps: Int): Vec<Mat<Float>> {
  const step = (a: Vec<Mat<Float>>): Vec<Mat<Float>> =>
    array((i, j, k) => {
      const around = add(
        a.get(i.sub(1), j, k),
        a.get(i.add(1), j, k),
        a.get(i, j.sub(1), k),
        a.get(i, j.add(1), k),
        a.get(i, j, k.sub(1)),
        a.get(i, j, k.add(1)),
      );
      const here = a.get(i, j, k);
      const inside = isInterior(i, a.size(0))
        .and(isInterior(j, a.size(1)))
        .and(isInterior(k, a.size(2)));
      return where(inside, around.mul(1 / 36).add(here.mul(1 / 6)), here);
    });
  return fold(grid, (_, a) => step(a), steps);
}
