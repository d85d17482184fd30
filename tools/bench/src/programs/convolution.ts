import { centred, type Data, uniform } from "@ein/examples";
import { array, type Float, type Mat, sum } from "@ein/frontend";
import { type Benchmark, benchmark } from "../benchmark.js";

function convolve(image: Mat<Float>, kernel: Mat<Float>): Mat<Float> {
  const reach = kernel.size().floorDiv(2);
  return array(
    (i, j) =>
      sum((u, v) => kernel.get(u, v).mul(image.get(i.add(u).sub(reach), j.add(v).sub(reach)))),
    [image.size(0), image.size(1)],
  );
}

function loops(
  { data: image, shape: [rows, columns] }: Data,
  { data: kernel, shape: [width] }: Data,
): Float64Array {
  const out = new Float64Array(rows * columns);
  const reach = width >> 1;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      let total = 0;
      if (i >= reach && i < rows - reach && j >= reach && j < columns - reach) {
        for (let u = 0; u < width; u++) {
          const start = (i + u - reach) * columns + j - reach;
          for (let v = 0; v < width; v++) total += kernel[u * width + v] * image[start + v];
        }
      } else {
        for (let u = 0; u < width; u++) {
          const row = Math.min(Math.max(i + u - reach, 0), rows - 1) * columns;
          for (let v = 0; v < width; v++) {
            const column = Math.min(Math.max(j + v - reach, 0), columns - 1);
            total += kernel[u * width + v] * image[row + column];
          }
        }
      }
      out[i * columns + j] = total;
    }
  }
  return out;
}

/** A 5×5 filter over an image whose edges repeat. */
export const convolution: Benchmark = benchmark({
  name: "convolution",
  f: convolve,
  loops,
  inputs: (rows, columns, width) => [uniform(1, rows, columns), centred(2, width, width)],
  small: [37, 41, 5],
  full: [1500, 1500, 5],
  growth: [1 / 2, 1 / 2, 0],
});
