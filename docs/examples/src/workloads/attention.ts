import { add, array, type Float, type Mat, sum, type Vec } from "@ein/frontend";
import { softmax } from "./softmax.js";

/** The row vector `v` times the matrix `m`. */
function times(v: Vec<Float>, m: Mat<Float>): Vec<Float> {
  return array((j) => sum((k) => v.get(k).mul(m.get(k, j))));
}

/**
 * One step of word-by-word attention, for a batch. Each item has a sequence `y`, a hidden state
 * `h` and the previous result `r`. The other parameters are weights.
 */
export function attention(
  wh: Mat<Float>,
  wr: Mat<Float>,
  wy: Mat<Float>,
  wt: Mat<Float>,
  bm: Vec<Float>,
  w: Vec<Float>,
  br: Vec<Float>,
  y: Vec<Mat<Float>>,
  h: Mat<Float>,
  r: Mat<Float>,
): Mat<Float> {
  return array((b) => {
    const fromH = times(h.get(b), wh);
    const fromR = times(r.get(b), wr);
    const query = array((j) => add(fromH.get(j), fromR.get(j), bm.get(j)));
    const scores = y.get(b).map((word) => {
      const key = times(word, wy);
      return sum((j) => key.get(j).add(query.get(j)).tanh().mul(w.get(j)));
    });
    const context = times(softmax(scores), y.get(b));
    const carried = times(r.get(b), wt);
    return array((j) => context.get(j).add(carried.get(j).add(br.get(j)).tanh()));
  });
}
