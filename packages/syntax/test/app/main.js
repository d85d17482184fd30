import { array, jit, sum } from "@ein/syntax";
import { Circle, square } from "./helpers.js";

const circle = new Circle(10);

const cover = jit((a, b) => {
  "use ein";
  const distance = (i, j) => Math.sqrt(sum((k) => square(a[i][k] - b[j][k])));
  return array((i, j) => circle.covers(distance(i, j)));
});

function failure(action) {
  try {
    action();
  } catch (error) {
    return { name: error.name, code: error.code, message: error.message, stack: error.stack };
  }
}

function broken(x) {
  "use ein";
  return x > 0 ? x.missing.field : 0;
}

const origin = [0, 0];
const results = {};
results.first = failure(() => {
  results.values = cover([origin, [3, 4], [30, 40]], [origin]).toArray();
});
results.sizes = failure(() => cover([origin], [[1]]));
results.stack = failure(() => broken(1));
console.log(JSON.stringify(results));
