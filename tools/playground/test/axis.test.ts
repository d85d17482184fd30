import { expect, test } from "vitest";
import { axisOf } from "../src/page/results/axis.js";

test.each([
  [[0, 0.6], "0 0.1 0.2 0.3 0.4 0.5 0.6"],
  [[-3, NaN, 4, Infinity], "-3 -2 -1 0 1 2 3 4"],
  [[0, 3e12], "0 5e+11 1e+12 1.5e+12 2e+12 2.5e+12 3e+12"],
  [[1e-9, 3e-9], "1e-9 1.5e-9 2e-9 2.5e-9 3e-9"],
  [[1000000.1, 1000000.3], "1000000.1 1000000.15 1000000.2 1000000.25 1000000.3"],
  [[], "-1 -0.5 0 0.5 1"],
  [[-1e308, 1e308], ""],
])("the axis of %j has the labels %j", (values: number[], labels: string) => {
  expect(
    axisOf(values, 8)
      .ticks.map(({ label }) => label)
      .join(" "),
  ).toBe(labels);
});
