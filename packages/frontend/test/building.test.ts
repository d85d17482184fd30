import { inspect } from "node:util";
import { wrap } from "@ein/frontend";
import { expect, test } from "vitest";

const a = wrap([1, 2, 3]);

test("logging a staged value shows its type", () => {
  expect(inspect(a.map((x, i) => ({ x, i })))).toBe("[staged Vec<{ x: Float, i: Int }>]");
});
