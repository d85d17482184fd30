import { add, array, type Float, type Mat, sum, type Vec, where } from "@ein/frontend";
import { softmax } from "./softmax.js";

const leakyRelu = (x: Float): Float => where(x.lt(0), x.mul(0.01), x);

/**
 * A graph attention layer. For graph `b`, node `u` and head `h`, it averages the features `vals`
 * of the neighbours `v`, weighted by scores from the source, target, edge and graph.
 */
export function gat(
  adj: Vec<Mat<Float>>,
  vals: Mat<Mat<Float>>,
  s: Vec<Mat<Float>>,
  t: Vec<Mat<Float>>,
  e: Mat<Mat<Float>>,
  g: Mat<Float>,
): Mat<Mat<Float>> {
  return array((b, u, h) => {
    const scores = array((v) => {
      const score = add(s.get(b, u, h), t.get(b, v, h), e.get(b, u, v, h), g.get(b, h));
      const mask = adj.get(b, u, v).sub(1).mul(1e9);
      return leakyRelu(score).add(mask);
    });
    const weights = softmax(scores);
    return array((f) => sum((v) => weights.get(v).mul(vals.get(b, v, h, f))));
  });
}
