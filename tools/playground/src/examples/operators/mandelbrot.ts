import { picture } from "@ein/playground";
import { array, jit } from "@ein/syntax";

// How many steps z = z² + c takes to escape, or 0 if it stays.
function escapeTime(re: number, im: number, limit: number): number {
  "use ein";
  let [x, y, steps] = [0, 0, 0];
  while (steps < limit && x * x + y * y <= 4) {
    [x, y] = [x * x - y * y + re, 2 * x * y + im];
    steps++;
  }
  return steps < limit ? steps : 0;
}

// Write the formula for one pixel. Ein turns it into loops that
// use SIMD and every core.
const mandelbrot = jit((width: number, height: number, limit: number) => {
  "use ein";
  const view = { re: -0.7453, im: 0.1127, span: 0.012 }; // Try span: 4
  return array(
    (row, column) => {
      const re = view.re + ((column - width / 2) * view.span) / width;
      const im = view.im + ((height / 2 - row) * view.span) / width;
      return escapeTime(re, im, limit);
    },
    [height, width],
  );
});

picture(mandelbrot(640, 512, 400), "Steps to escape");
