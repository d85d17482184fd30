import type { Data } from "@ein/examples";
import { addProduct } from "./matmul.js";
import { softmaxInPlace } from "./softmax.js";

/** One step of word-by-word attention, as plain loops. */
export function attention(
  { data: wh }: Data,
  { data: wr }: Data,
  { data: wy }: Data,
  { data: wt }: Data,
  { data: bm }: Data,
  { data: w }: Data,
  { data: br }: Data,
  { data: y, shape: [batch, words, n] }: Data,
  { data: h }: Data,
  { data: r }: Data,
): Float64Array {
  const out = new Float64Array(batch * n);
  const query = new Float64Array(n);
  const key = new Float64Array(n);
  const scores = new Float64Array(words);
  for (let b = 0; b < batch; b++) {
    const sequence = y.subarray(b * words * n);
    const previous = r.subarray(b * n);
    query.set(bm);
    addProduct(query, h.subarray(b * n), wh, 1, n, n);
    addProduct(query, previous, wr, 1, n, n);
    for (let s = 0; s < words; s++) {
      key.set(query);
      addProduct(key, sequence.subarray(s * n), wy, 1, n, n);
      let score = 0;
      for (let j = 0; j < n; j++) score += Math.tanh(key[j]) * w[j];
      scores[s] = score;
    }
    softmaxInPlace(scores, 0, words);
    const result = out.subarray(b * n);
    result.set(br);
    addProduct(result, previous, wt, 1, n, n);
    for (let j = 0; j < n; j++) result[j] = Math.tanh(result[j]);
    addProduct(result, scores, sequence, 1, words, n);
  }
  return out;
}
