import { add, array, fold, type Int, type Mat } from "@ein/frontend";
import { type Benchmark, benchmark, type Ints } from "../benchmark.js";
import { integers } from "./integers.js";

function life(start: Mat<Int>, steps: Int): Mat<Int> {
  const step = (board: Mat<Int>): Mat<Int> =>
    array((i, j) => {
      const at = (down: number, across: number): Int =>
        board.get(i.add(down).mod(board.size(0)), j.add(across).mod(board.size(1)));
      const neighbours = add(
        at(-1, -1),
        at(-1, 0),
        at(-1, 1),
        at(0, -1),
        at(0, 1),
        at(1, -1),
        at(1, 0),
        at(1, 1),
      );
      const survives = neighbours.eq(2).and(board.get(i, j).eq(1));
      return neighbours.eq(3).or(survives).int();
    });
  return fold(start, (_, board) => step(board), steps);
}

function loops({ data, shape: [rows, columns] }: Ints, steps: number): Int32Array {
  let board: Int32Array = data.slice();
  let next: Int32Array = new Int32Array(data.length);
  for (let step = 0; step < steps; step++) {
    for (let i = 0; i < rows; i++) {
      const row = i * columns;
      const up = (i === 0 ? rows - 1 : i - 1) * columns;
      const down = (i === rows - 1 ? 0 : i + 1) * columns;
      for (let j = 0; j < columns; j++) {
        const left = j === 0 ? columns - 1 : j - 1;
        const right = j === columns - 1 ? 0 : j + 1;
        const above = board[up + left] + board[up + j] + board[up + right];
        const below = board[down + left] + board[down + j] + board[down + right];
        const neighbours = above + below + board[row + left] + board[row + right];
        next[row + j] = neighbours === 3 || (neighbours === 2 && board[row + j] === 1) ? 1 : 0;
      }
    }
    [board, next] = [next, board];
  }
  return board;
}

/** Conway's game of life on a torus. */
export const gameOfLife: Benchmark = benchmark({
  name: "game-of-life",
  f: life,
  loops,
  inputs: (rows, columns, steps) => [integers(1, 0, 2, rows, columns), steps],
  small: [13, 37, 3],
  full: [1000, 1000, 20],
  growth: [1 / 2, 1 / 2, 0],
});
