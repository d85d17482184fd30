import { type Data, uniform } from "@ein/examples";
import { array, type Float, type Mat, maxOf, mean, minOf, type Vec } from "@ein/frontend";
import { type Benchmark, benchmark } from "../benchmark.js";

type Summary<T> = { mean: T; deviation: T; least: T; greatest: T };

function summarise(v: Vec<Float>): Summary<Float> {
  const centre = mean((i) => v.get(i));
  return {
    mean: centre,
    deviation: mean((i) => v.get(i).sub(centre).pow(2)).sqrt(),
    least: minOf((i) => v.get(i)),
    greatest: maxOf((i) => v.get(i)),
  };
}

function emptySummary(length: number): Summary<Float64Array> {
  return {
    mean: new Float64Array(length),
    deviation: new Float64Array(length),
    least: new Float64Array(length).fill(Infinity),
    greatest: new Float64Array(length).fill(-Infinity),
  };
}

function rowLoops({ data, shape: [rows, columns] }: Data): Summary<Float64Array> {
  const out = emptySummary(rows);
  for (let i = 0; i < rows; i++) {
    const start = i * columns;
    let total = 0;
    let least = Infinity;
    let greatest = -Infinity;
    for (let j = 0; j < columns; j++) {
      const x = data[start + j];
      total += x;
      if (x < least) least = x;
      if (x > greatest) greatest = x;
    }
    const centre = total / columns;
    let squares = 0;
    for (let j = 0; j < columns; j++) {
      const gap = data[start + j] - centre;
      squares += gap * gap;
    }
    out.mean[i] = centre;
    out.deviation[i] = Math.sqrt(squares / columns);
    out.least[i] = least;
    out.greatest[i] = greatest;
  }
  return out;
}

function columnLoops({ data, shape: [rows, columns] }: Data): Summary<Float64Array> {
  const out = emptySummary(columns);
  const { mean, deviation, least, greatest } = out;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const x = data[i * columns + j];
      mean[j] += x;
      if (x < least[j]) least[j] = x;
      if (x > greatest[j]) greatest[j] = x;
    }
  }
  for (let j = 0; j < columns; j++) mean[j] /= rows;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const gap = data[i * columns + j] - mean[j];
      deviation[j] += gap * gap;
    }
  }
  for (let j = 0; j < columns; j++) deviation[j] = Math.sqrt(deviation[j] / rows);
  return out;
}

/** The mean, standard deviation, minimum and maximum of each row. */
export const rowStatistics: Benchmark = benchmark({
  name: "row-statistics",
  f: (table: Mat<Float>) => table.map(summarise),
  loops: rowLoops,
  inputs: (rows, columns) => [uniform(1, rows, columns)],
  small: [13, 37],
  full: [4000, 1000],
  growth: [1, 0],
});

/** The mean, standard deviation, minimum and maximum of each column. */
export const columnStatistics: Benchmark = benchmark({
  name: "column-statistics",
  f: (table: Mat<Float>) => array((j) => summarise(table.get(":", j)), table.size(1)),
  loops: columnLoops,
  inputs: (rows, columns) => [uniform(1, rows, columns)],
  small: [13, 37],
  full: [4000, 1000],
  growth: [1, 0],
});
