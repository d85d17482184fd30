import { array, fold, type Int, min, type Vec } from "@ein/frontend";
import { type Benchmark, benchmark, type Ints } from "../benchmark.js";
import { integers } from "./integers.js";

function distances(a: Vec<Int>, b: Vec<Int>): Vec<Int> {
  return fold(
    array((j) => j.add(1), b.size()),
    (i, above) => {
      const direct = array((j) => {
        const replace = above.getOr(j.sub(1), i).add(a.get(i).ne(b.get(j)).int());
        return min(replace, above.get(j).add(1));
      });
      // Insertions carry a cost along the row. Less the position, that is a running minimum.
      const running = array((j) => direct.get(j).sub(j)).scan(i.add(2), (x, y) => x.min(y));
      return array((j) => running.get(j).add(j));
    },
    a.size(),
  );
}

function loops({ data: a }: Ints, { data: b }: Ints): Int32Array {
  const row = new Int32Array(b.length);
  for (let j = 0; j < b.length; j++) row[j] = j + 1;
  for (let i = 0; i < a.length; i++) {
    const letter = a[i];
    let diagonal = i;
    let left = i + 1;
    for (let j = 0; j < b.length; j++) {
      const above = row[j];
      left = Math.min(diagonal + (letter === b[j] ? 0 : 1), above + 1, left + 1);
      row[j] = left;
      diagonal = above;
    }
  }
  return row;
}

/** The Levenshtein distance from one sequence to each non-empty prefix of another. */
export const editDistance: Benchmark = benchmark({
  name: "edit-distance",
  f: distances,
  loops,
  inputs: (n, m) => [integers(1, 0, 4, n), integers(2, 0, 4, m)],
  small: [23, 37],
  full: [4000, 4000],
  growth: [1 / 2, 1 / 2],
});
