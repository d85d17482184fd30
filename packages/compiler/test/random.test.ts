import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import { test } from "vitest";
import { checkRandomProgram, forRandomTapes } from "./random/compare.js";
import { referenceBackend } from "./reference-library.js";

test("random programs give the interpreter's values on wasm and cpu", { timeout: 0 }, () => {
  const backends = [wasm(), cpu()];
  forRandomTapes({ quick: 200, long: 50_000 }, (tape) => checkRandomProgram(tape, backends));
});

test("random programs give those values as whole-array calls", { timeout: 0 }, () => {
  const backends = [referenceBackend({ blockElements: 200 })];
  forRandomTapes({ quick: 100, long: 2000 }, (tape) => checkRandomProgram(tape, backends));
});
