"use ein";

import { array, type Mat, sum, type Vec } from "@ein/syntax";
import { softmax } from "./softmax.js";

const leakyRelu = (x: number): number => (x < 0 ? x * 0.01 : x);

/**
 * A graph attention layer. For graph `b`, node `u` and head `h`, it averages the features `vals`
 * of the neighbours `v`, weighted by scores from the source, target, edge and graph.
 */
export function gat(
  adj: Vec<Mat>,
  vals: Mat<Mat>,
  s: Vec<Mat>,
  t: Vec<Mat>,
  e: Mat<Mat>,
  g: Mat,
): Mat<Mat> {
  return array((b, u, h) => {
    const scores = array((v) => {
      const score = s[b][u][h] + t[b][v][h] + e[b][u][v][h] + g[b][h];
      const mask = (adj[b][u][v] - 1) * 1e9;
      return leakyRelu(score) + mask;
    });
    const weights = softmax(scores);
    return array((f) => sum((v) => weights[v] * vals[b][v][h][f]));
  });
}
