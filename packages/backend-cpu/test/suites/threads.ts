import { ShapeError } from "@ein/core";
import { expect, test } from "vitest";
import { allocate, assertEqual, immediate, int, launch, loopProgram } from "./loops.js";

const TASKS = 64;
const INT = ["i32", 0];

/**
 * Takes a bound and a length. Each task does slow arithmetic, writes it and its thread at the end of
 * buffers of that length, and fails if it is odd and past the bound.
 */
function slowTasks(seed = 1) {
  return loopProgram([INT, INT], (b, [bound, length]) => {
    const buffers = ["f64", "i32"].map((dtype) => allocate(b, dtype, length.value));
    const args = [...buffers, bound.value, b.op("sub", length.value, TASKS)];
    launch(b, int(TASKS), args, (task, thread, [values, threads, last, start]) => {
      const [value] = b.loop({ end: int(5000) }, [b.op("toF64", task)], (_, [x]) => [
        b.op("add", b.op("sin", x), immediate("f64", seed)),
      ]);
      assertEqual(b, task, b.op("min", task, b.op("max", last, b.op("bitAnd", task, -2))));
      b.store(values, b.op("add", start, task), value);
      b.store(threads, b.op("add", start, task), thread);
    });
    return [...buffers.map((value) => ({ value, shape: [length.value] })), b.op("threadCount")];
  });
}

/** Runs until a worker has taken a task, which it does only once it has started. */
function withHelp(executable, length = TASKS) {
  for (let attempt = 0; attempt < 5000; attempt++) {
    const [values, threads, count] = executable.run([TASKS, length]);
    const used = [...threads.data.slice(-TASKS)];
    expect(Math.max(...used)).toBeLessThan(count);
    if (count === 1 || used.some(Boolean)) return [...values.data.slice(-TASKS)];
  }
  throw new Error("no worker took a task");
}

/** `build` takes loops and a number of threads. `programs` is more than a worker keeps. */
export function testThreads(build, programs) {
  test("workers take part, with the same bits for 1, 5 and 2 threads", () => {
    const [one, five, two] = [1, 5, 2].map((threads) => withHelp(build(slowTasks(), threads)));
    expect(one.every((x) => Math.abs(Math.sin(x) + 1 - x) < 1e-12)).toBe(true);
    expect([five, two]).toEqual([one, one]);
  });

  test("the error is that of the first task to fail, on whichever thread", () => {
    const executable = build(slowTasks(), 3);
    const expected = withHelp(executable);
    for (let bound = 0; bound < TASKS - 1; bound += 2) {
      const run = () => executable.run([bound, TASKS]);
      expect(run).toThrow(ShapeError);
      expect(run).toThrow(`has two sizes: ${bound + 1} and ${bound}\n`);
    }
    expect(withHelp(executable)).toEqual(expected);
  });

  test("workers reach memory that is added after they start", () => {
    const executable = build(slowTasks(), 2);
    const expected = withHelp(executable);
    expect(withHelp(executable, 3_000_000)).toEqual(expected);
  });

  test("workers help with one program after another, and with the first again", () => {
    const seeds = [...Array.from({ length: programs }, (_, k) => k + 2), 2];
    for (const seed of seeds) {
      const program = slowTasks(seed);
      expect(withHelp(build(program, 2))).toEqual(withHelp(build(program, 1)));
    }
  });

  test("each task runs exactly once in 20,000 launches", () => {
    const program = loopProgram([], (b) => {
      const counts = allocate(b, "i32", int(7), { zeroed: true });
      b.each({ end: int(20_000) }, () =>
        launch(b, int(7), [counts], (task, _, [buffer]) =>
          b.store(buffer, task, b.op("add", b.load(buffer, task), 1)),
        ),
      );
      return [{ value: counts, shape: [int(7)] }];
    });
    expect([...build(program, 3).run([])[0].data]).toEqual(Array(7).fill(20_000));
  });
}
