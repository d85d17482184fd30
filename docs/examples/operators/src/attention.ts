"use ein";

import { array, type Mat, sum, type Vec } from "@ein/syntax";
import { softmax } from "./softmax.js";

/** The row vector `v` times the matrix `m`. */
function times(v: Vec, m: Mat): Vec {
  return array((j) => sum((k) => v[k] * m[k][j]));
}

/**
 * One step of word-by-word attention, for a batch. Each item has a sequence `y`, a hidden state
 * `h` and the previous result `r`. The other parameters are weights.
 */
export function attention(
  wh: Mat,
  wr: Mat,
  wy: Mat,
  wt: Mat,
  bm: Vec,
  w: Vec,
  br: Vec,
  y: Vec<Mat>,
  h: Mat,
  r: Mat,
): Mat {
  return array((b) => {
    const fromH = times(h[b], wh);
    const fromR = times(r[b], wr);
    const query = array((j) => fromH[j] + fromR[j] + bm[j]);
    const scores = y[b].map((word) => {
      const key = times(word, wy);
      return sum((j) => Math.tanh(key[j] + query[j]) * w[j]);
    });
    const context = times(softmax(scores), y[b]);
    const carried = times(r[b], wt);
    return array((j) => context[j] + Math.tanh(carried[j] + br[j]));
  });
}
