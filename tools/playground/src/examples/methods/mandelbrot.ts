import { array, type Float, jit, where, whileLoop } from "@ein/frontend";
import { picture } from "@ein/playground";

// How many steps z = z² + c takes to escape, or 0 if it stays.
function escapeTime(re: Float, im: Float, limit: Float): Float {
  const { steps } = whileLoop(
    { x: 0, y: 0, steps: 0 },
    ({ x, y, steps }) => steps.lt(limit).and(x.mul(x).add(y.mul(y)).le(4)),
    ({ x, y, steps }) => ({
      x: x.mul(x).sub(y.mul(y)).add(re),
      y: x.mul(2).mul(y).add(im),
      steps: steps.add(1),
    }),
  );
  return where(steps.lt(limit), steps, 0);
}

// Write the formula for one pixel. Ein turns it into loops that
// use SIMD and every core.
const mandelbrot = jit((width: Float, height: Float, limit: Float) => {
  const view = { re: -0.7453, im: 0.1127, span: 0.012 }; // Try span: 4
  return array(
    (row, column) => {
      const right = column.float().sub(width.div(2));
      const up = height.div(2).sub(row.float());
      const re = right.mul(view.span).div(width).add(view.re);
      const im = up.mul(view.span).div(width).add(view.im);
      return escapeTime(re, im, limit);
    },
    [height.int(), width.int()],
  );
});

picture(mandelbrot(640, 512, 400), "Steps to escape");
