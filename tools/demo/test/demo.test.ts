import { uniform } from "@ein/examples";
import { expect, test } from "vitest";
import { distances, distancesByLoops, largestDifference } from "../src/distances.js";
import { clusterIris, purity } from "../src/iris.js";

test("k-means puts setosa by itself, and most other irises with their species", () => {
  const clusters = clusterIris();
  expect(clusters.map(({ members }) => [...members])).toContainEqual([["setosa", 50]]);
  expect(purity(clusters)).toBeGreaterThan(0.88);
});

test("the distances agree with plain loops", () => {
  const points = uniform(1, 37, 5);
  const { data, shape } = distances(points);
  expect(shape).toEqual([37, 37]);
  expect(largestDifference(data, distancesByLoops(points))).toBeLessThan(1e-12);
});
