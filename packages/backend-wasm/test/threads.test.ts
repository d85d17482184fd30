import { InternalError } from "@ein/core";
import { expect, test } from "vitest";
import { allocate, int, launch, loopProgram } from "../../backend-cpu/test/suites/loops.js";
import { testThreads } from "../../backend-cpu/test/suites/threads.js";
import { build } from "../src/build.js";
import { MAX_MODULES } from "../src/threads/protocol.js";

const buildOn = (program, threads) =>
  build(program, { sharedMemory: threads > 1, relaxedSimd: false }, threads);

testThreads(buildOn, MAX_MODULES + 2);

test("a trap on a worker is an error, not a hang", () => {
  // Only a worker divides by zero.
  const program = loopProgram([], (b) => {
    const out = allocate(b, "i32", int(64));
    launch(b, int(64), [out], (task, thread, [buffer]) => {
      const [x] = b.loop({ end: int(20_000) }, [task], (_, [y]) => [
        b.op("quotient", y, b.op("sub", 1, thread)),
      ]);
      b.store(buffer, task, x);
    });
    return [];
  });
  const executable = buildOn(program, 2);
  const runMany = () => {
    for (let attempt = 0; attempt < 5000; attempt++) executable.run([]);
  };
  expect(runMany).toThrow(InternalError);
  expect(runMany).toThrow("trapped on a worker");
});
