"use ein";

import { array, type Mat } from "@ein/syntax";

/** A complex number. The class exists only while the program is built. */
class Complex {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}

  plus(z: Complex): Complex {
    return new Complex(this.re + z.re, this.im + z.im);
  }

  times(z: Complex): Complex {
    return new Complex(this.re * z.re - this.im * z.im, this.re * z.im + this.im * z.re);
  }

  squaredNorm(): number {
    return this.re * this.re + this.im * this.im;
  }
}

/** For each pixel of an `n`×`n` picture, how many of `steps` iterations stay within radius 2. */
export function mandelbrot(n: number, steps: number): Mat {
  const along = (i: number, from: number): number => (i * 2.5) / n + from;
  return array(
    (row, column) => {
      const c = new Complex(along(column, -2), along(row, -1.25));
      let z = new Complex(0, 0);
      let count = 0;
      while (count < steps && z.squaredNorm() <= 4) {
        z = z.times(z).plus(c);
        count++;
      }
      return count;
    },
    [n, n],
  );
}
