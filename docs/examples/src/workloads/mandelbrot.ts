import { array, type Float, float, type Int, int, type Mat, whileLoop } from "@ein/frontend";

/** A complex number. The class exists only while the program is built. */
class Complex {
  constructor(
    readonly re: Float,
    readonly im: Float,
  ) {}

  plus(z: Complex): Complex {
    return new Complex(this.re.add(z.re), this.im.add(z.im));
  }

  times(z: Complex): Complex {
    return new Complex(
      this.re.mul(z.re).sub(this.im.mul(z.im)),
      this.re.mul(z.im).add(this.im.mul(z.re)),
    );
  }

  squaredNorm(): Float {
    return this.re.mul(this.re).add(this.im.mul(this.im));
  }
}

/** For each pixel of an `n`×`n` picture, how many of `steps` iterations stay within radius 2. */
export function mandelbrot(n: Int, steps: Int): Mat<Int> {
  const along = (i: Int, from: number): Float => i.float().mul(2.5).div(n.float()).add(from);
  return array(
    (row, column) => {
      const c = new Complex(along(column, -2), along(row, -1.25));
      return whileLoop(
        { z: new Complex(float(0), float(0)), count: int(0) },
        ({ z, count }) => count.lt(steps).and(z.squaredNorm().le(4)),
        ({ z, count }) => ({ z: z.times(z).plus(c), count: count.add(1) }),
      ).count;
    },
    [n, n],
  );
}
