"use ein";

import { array, fold, type Mat } from "@ein/syntax";

/** An element of a semiring in which going round a loop never helps. */
interface Semiring<T> {
  plus(other: T): T;
  times(other: T): T;
}

/** The reflexive and transitive closure of a square matrix, by Floyd and Warshall's method. */
function closure<T extends Semiring<T>>(matrix: Mat<T>, one: T): Mat<T> {
  const reflexive = array((i, j) => (i === j ? one.plus(matrix[i][j]) : matrix[i][j]));
  return fold(reflexive, (k, m) => array((i, j) => m[i][j].plus(m[i][k].times(m[k][j]))));
}

/** Lengths of paths: the better of two is the shorter, and one after another they add. */
class Tropical implements Semiring<Tropical> {
  constructor(readonly length: number) {}

  plus(other: Tropical): Tropical {
    return new Tropical(Math.min(this.length, other.length));
  }

  times(other: Tropical): Tropical {
    return new Tropical(this.length + other.length);
  }
}

/** The length of the shortest path between each pair of nodes, given the length of each edge. */
export function shortestPaths(edges: Mat): Mat {
  const paths = closure(
    array((i, j) => new Tropical(edges[i][j])),
    new Tropical(0),
  );
  return array((i, j) => paths[i][j].length);
}
