import { UNROLLED_TRIPS } from "../costs.js";
import { Builder } from "../loops/builder.js";
import { mapBlocks } from "../loops/clone.js";
import { isMap } from "../loops/dependence.js";
import { jam } from "../loops/jam.js";
import type { Block, For, Statement } from "../loops/nodes.js";
import { constantOf, constantTrips, int } from "../loops/operands.js";
import { countStatements, someStatement } from "../loops/walk.js";

const LARGEST_RESULT = 400;

/**
 * Writes out a map over a few elements, so that they share their work and the loop around them can
 * be vectorised.
 *
 *   for c in 0..2: f[c] = sum(j => w(j)·d(j, c))   →   for j: x = w(j); f0 += x·d(j, 0); f1 += x·d(j, 1)
 */
export function unrollSmallMaps(block: Block): Block {
  const builder = new Builder();
  for (const original of block) {
    const statement = mapBlocks(original, unrollSmallMaps);
    if (isMap(statement) && isWorthUnrolling(statement)) {
      const start = constantOf(statement.start) ?? 0;
      const indices = Array.from({ length: constantTrips(statement) }, (_, i) => int(start + i));
      jam(
        builder,
        statement.body,
        indices.map((value) => [[statement.index, value]]),
      );
    } else {
      builder.emit(statement);
    }
  }
  return builder.block;
}

function isWorthUnrolling(loop: For): boolean {
  const trips = constantTrips(loop);
  if (trips < 2 || trips > UNROLLED_TRIPS) return false;
  if (trips * countStatements(loop.body) > LARGEST_RESULT) return false;
  if (someStatement(loop.body, ({ kind }) => kind === "allocate")) return false;
  // Around another map it pays only where the copies differ in what they compute.
  const isTest = (inner: Statement): boolean =>
    inner.kind === "compute" && inner.result.dtype === "bool" && inner.args.includes(loop.index);
  return !someStatement(loop.body, isMap) || someStatement(loop.body, isTest);
}
