import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import fc from "fast-check";
import { test } from "vitest";
import { checkRandomProgram } from "./random/compare.js";
import { referenceBackend } from "./reference-library.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? 150);
const seed = Number(process.env.FUZZ_SEED ?? 1);

test("random programs give the interpreter's values", { timeout: 0 }, () => {
  const backends = [wasm(), cpu(), referenceBackend({ blockElements: 200 })];
  const tapes = fc.array(fc.noBias(fc.nat(99_999)), { maxLength: 400, size: "max" });
  fc.assert(
    fc.property(tapes, (tape) => checkRandomProgram(tape, backends)),
    { numRuns, seed },
  );
});
