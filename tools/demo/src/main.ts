import { availableParallelism } from "node:os";
import { printProgram } from "@ein/core";
import { uniform } from "@ein/examples";
import { distances, distancesByLoops, largestDifference } from "./distances.js";
import { clusterIris, purity } from "./iris.js";
import { measure } from "./measure.js";

const POINTS = 2000;
const DIMENSIONS = 64;
const TOLERANCE = 1e-12;

function showClusters(): void {
  console.log("k-means on Fisher's Iris data (150 flowers, 4 measurements)\n");
  const clusters = clusterIris();
  for (const { centre, members } of clusters) {
    const species = [...members].map(([name, count]) => `${count} ${name}`).join(", ");
    console.log(`  centre [${centre.map((x) => x.toFixed(2)).join(", ")}]: ${species}`);
  }
  console.log(`\n  ${(100 * purity(clusters)).toFixed(1)}% are of their cluster's main species.\n`);
}

function showDistances(): void {
  console.log(`Pairwise distances of ${POINTS} points in ${DIMENSIONS} dimensions\n`);
  const points = uniform(1, POINTS, DIMENSIONS);
  const ein = measure(() => distances(points));
  const loops = measure(() => distancesByLoops(points));
  const difference = largestDifference(ein.result.data, loops.result);
  const agrees = difference <= TOLERANCE;
  const ms = (time: number): string => `${time.toFixed(1)} ms`;

  console.log(`${printProgram(distances.program()).trimEnd().replace(/^/gm, "  ")}\n`);
  console.log(`  Ein on WebAssembly  ${ms(ein.steady)} (first call ${ms(ein.first)})`);
  console.log(`  Plain JavaScript    ${ms(loops.steady)}`);
  console.log(
    `  Agreement           ${agrees ? "yes" : "NO"}: the largest difference is ${difference.toExponential(1)}`,
  );
  console.log(
    `  Speed-up            ${(loops.steady / ein.steady).toFixed(1)}× on ${availableParallelism()} cores`,
  );
  if (!agrees) process.exitCode = 1;
}

showClusters();
showDistances();
