import { array, type Float, float, fold, type Mat, where } from "@ein/frontend";

/** An element of a semiring in which going round a loop never helps. */
interface Semiring<T> {
  plus(other: T): T;
  times(other: T): T;
}

/** The reflexive and transitive closure of a square matrix, by Floyd and Warshall's method. */
function closure<T extends Semiring<T>>(matrix: Mat<T>, one: T): Mat<T> {
  const reflexive = array((i, j) => where(i.eq(j), one.plus(matrix.get(i, j)), matrix.get(i, j)));
  return fold(reflexive, (k, m) =>
    array((i, j) => m.get(i, j).plus(m.get(i, k).times(m.get(k, j)))),
  );
}

/** Lengths of paths: the better of two is the shorter, and one after another they add. */
class Tropical implements Semiring<Tropical> {
  constructor(readonly length: Float) {}

  plus(other: Tropical): Tropical {
    return new Tropical(this.length.min(other.length));
  }

  times(other: Tropical): Tropical {
    return new Tropical(this.length.add(other.length));
  }
}

/** The length of the shortest path between each pair of nodes, given the length of each edge. */
export function shortestPaths(edges: Mat<Float>): Mat<Float> {
  const paths = closure(
    array((i, j) => new Tropical(edges.get(i, j))),
    new Tropical(float(0)),
  );
  return array((i, j) => paths.get(i, j).length);
}
