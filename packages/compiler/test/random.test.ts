import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import { expect, test } from "vitest";
import { checkRandomProgram, forRandomTapes } from "./random/compare.js";
import { referenceBackend } from "./reference-library.js";

test("random programs give the interpreter's values on wasm and cpu", { timeout: 0 }, () => {
  const backends = [wasm(), cpu()];
  forRandomTapes({ quick: 200, long: 50_000 }, (tape) => checkRandomProgram(tape, backends));
});

test("random programs give those values as whole-array calls", { timeout: 0 }, () => {
  const backends = [referenceBackend({ blockElements: 200 })];
  let refused = 0;
  const runs = forRandomTapes({ quick: 100, long: 2000 }, (tape) => {
    try {
      checkRandomProgram(tape, backends);
    } catch (error) {
      // State that may change size cannot be batched where only some elements take a step.
      if (error.code !== "jagged-batch") throw error;
      refused++;
    }
  });
  expect(refused).toBeLessThanOrEqual(runs / 20);
});
