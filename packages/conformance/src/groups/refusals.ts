import { DTYPES, type DType, SCALAR_OPS, type ScalarOp, UnsupportedError } from "@ein/core";
import { ext, scatter, t, whileLoop } from "@ein/frontend";
import { expect, test } from "vitest";
import type { Suite } from "../harness/suite.js";
import type { Construct, Feature } from "../traits.js";
import { applyOperation, vectorOf } from "./apply-operation.js";
import { ints } from "./data.js";
import { SPECIAL_VALUES } from "./special-values.js";

const counts = ints(2, 0, 1);

// biome-ignore format: one construct to a line
const CONSTRUCTS: Readonly<Record<Construct, () => unknown>> = {
  argsort: () => counts.argsort(),
  ext: () => counts.map(ext([t.int], t.int, (n) => n)),
  reduce: () => counts.reduce(0, (x, y) => x.add(y).add(x.mul(y))),
  scan: () => counts.scan(0, (x, y) => x.add(y).add(x.mul(y))),
  scatter: () => scatter(counts, counts, counts),
  whileLoop: () => counts.map((n) => whileLoop(n, (x) => x.lt(5), (x) => x.add(2))),
};

/** A program that cannot be computed without the feature. */
function probe(feature: Feature): unknown {
  if (feature in CONSTRUCTS) return CONSTRUCTS[feature as Construct]();
  const uses = (op: ScalarOp, dtype: DType): unknown => {
    const values = SPECIAL_VALUES[dtype];
    return applyOperation(op, vectorOf(dtype, values), vectorOf(dtype, values.toReversed()));
  };
  const dtype = DTYPES.find((each) => each === feature);
  if (dtype) return uses(dtype === "bool" ? "and" : "add", dtype);
  const op = feature as ScalarOp;
  // Only the narrow dtypes, so that the refusal of a wide one does not pass for that of `op`.
  const narrow = (["i32", "f32", "bool"] as const).filter((each) => SCALAR_OPS[op].meanings[each]);
  return narrow.map((each) => uses(op, each));
}

/** What a backend says it refuses, it does refuse. */
export function testRefusals({ run, traits }: Suite): void {
  for (const feature of traits.refuses ?? []) {
    test(`refuses ${feature}, and then works`, () => {
      expect(() => run(probe(feature))).toThrow(UnsupportedError);
      expect(run(counts.get(0).add(1))).toBe(3);
    });
  }
}
