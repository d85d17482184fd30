import type { Data } from "@ein/examples";

/** A seven-point stencil, as plain loops. Both buffers start with the fixed faces. */
export function stencil({ data, shape: [nx, ny, nz] }: Data, steps: number): Float64Array {
  const plane = ny * nz;
  let a = data.slice();
  let next = data.slice();
  for (let step = 0; step < steps; step++) {
    for (let x = 1; x < nx - 1; x++) {
      for (let y = 1; y < ny - 1; y++) {
        const row = x * plane + y * nz;
        for (let at = row + 1; at < row + nz - 1; at++) {
          const around =
            a[at - plane] + a[at + plane] + a[at - nz] + a[at + nz] + a[at - 1] + a[at + 1];
          next[at] = around * (1 / 36) + a[at] * (1 / 6);
        }
      }
    }
    [a, next] = [next, a];
  }
  return a;
}
