import { readFileSync } from "node:fs";
import { programToJSON } from "@ein/core";
import {
  argmin,
  array,
  concat,
  fold,
  int,
  jit,
  scatter,
  sum,
  t,
  where,
  whileLoop,
} from "@ein/frontend";

const TYPES = [t.vec(t.float), t.mat(t.float), t.vec(t.int), t.int];
// biome-ignore format: a matrix on one line
const INPUTS = [[3, 5, 4], [[1, 2, 3], [4, 5, 6]], [2, 0, 7, 0, -1], 2];
const plus = (u, v) => array((j) => u.get(j).add(v.get(j)));

// biome-ignore format: one program to a line
const FUNCTIONS = [
  (v, m) => array((i) => sum((k) => m.get(i, k).mul(v.get(k)))),
  (v, m, _, n) => array((i, j) => m.get(i.add(1), j.sub(n)).add(v.getOr(j, 9)), [n, 19]),
  (v, m) => [m.reduce(v, plus), m.scan(v, plus)],
  (v, m, to) => scatter(m, to, to.map((k) => v.map((x) => x.mul(k.float()))), plus),
  (v, _, to) => scatter(v.map((x, i) => [x, i]), to, to.map((k) => [k.float(), k])),
  (v, m, to, n) => fold([m, v], (i, [rows, row]) => [rows.with(to.get(i), row), rows.get(n).with(i, 8)]),
  (v, _, to, n) => [fold(v, (i, acc) => where(to.get(i).gt(0), concat(acc, acc.slice(n)), acc)), to.argsort()],
  (v, m, _, n) => m.map((row) => whileLoop([row, int(0)], ([, k]) => k.lt(n), ([r, k]) => [plus(r, v), k.add(1)])),
  (v, m, to) => to.map((k, i) => [argmin((j) => m.get(k, j).sub(v.get(j)).abs()), sum((j) => to.get(j).mod(k), i)]),
];

const fixture = new URL("../../../core/test/fixtures/program-v1.json", import.meta.url);

/** Sound files, with inputs for them. Together they have every kind of node that can be saved. */
export const CORPUS = [
  { text: readFileSync(fixture, "utf8"), inputs: [[3, 5, 4], 2] },
  ...FUNCTIONS.map((f) => ({ text: programToJSON(jit(TYPES, f).program()), inputs: INPUTS })),
];
