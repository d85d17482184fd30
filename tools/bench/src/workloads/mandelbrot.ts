/** The Mandelbrot set, as plain loops. Each point stops as soon as it escapes. */
export function mandelbrot(n: number, steps: number): Int32Array {
  const counts = new Int32Array(n * n);
  for (let row = 0; row < n; row++) {
    const cy = -1.25 + (2.5 * row) / n;
    for (let column = 0; column < n; column++) {
      const cx = -2 + (2.5 * column) / n;
      let x = 0;
      let y = 0;
      let count = 0;
      for (; count < steps && x * x + y * y <= 4; count++) {
        const nextX = x * x - y * y + cx;
        y = 2 * x * y + cy;
        x = nextX;
      }
      counts[row * n + column] = count;
    }
  }
  return counts;
}
