"use ein";

export class Circle {
  constructor(radius) {
    this.radius = radius;
  }

  covers(distance) {
    if (distance > this.radius) return 0;
    return 1 - distance / this.radius;
  }
}

export const square = (x) => x ** 2;
