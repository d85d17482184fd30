import { centred, type Data } from "@ein/examples";
import { array, type Float, type Mat, maxOf, type Vec } from "@ein/frontend";
import { type Benchmark, benchmark } from "../benchmark.js";

const WINDOW = 3;
const STRIDE = 2;

function pool(images: Vec<Mat<Float>>): Vec<Mat<Float>> {
  const [rows, columns] = [images.size(1), images.size(2)].map((size) =>
    size.sub(WINDOW).floorDiv(STRIDE).add(1),
  );
  return array(
    (c, i, j) =>
      maxOf((u, v) => images.get(c, i.mul(STRIDE).add(u), j.mul(STRIDE).add(v)), [WINDOW, WINDOW]),
    [undefined, rows, columns],
  );
}

function loops({ data: images, shape: [channels, height, width] }: Data): Float64Array {
  const rows = Math.floor((height - WINDOW) / STRIDE) + 1;
  const columns = Math.floor((width - WINDOW) / STRIDE) + 1;
  const out = new Float64Array(channels * rows * columns);
  for (let c = 0, at = 0; c < channels; c++) {
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        let greatest = -Infinity;
        for (let u = 0; u < WINDOW; u++) {
          const start = (c * height + i * STRIDE + u) * width + j * STRIDE;
          for (let v = 0; v < WINDOW; v++) {
            if (images[start + v] > greatest) greatest = images[start + v];
          }
        }
        out[at++] = greatest;
      }
    }
  }
  return out;
}

/** The greatest value in 3×3 windows, two apart, of each channel of an image. */
export const maxPool: Benchmark = benchmark({
  name: "max-pool",
  f: pool,
  loops,
  inputs: (channels, height, width) => [centred(1, channels, height, width)],
  small: [3, 11, 38],
  full: [64, 225, 225],
  growth: [1, 0, 0],
});
