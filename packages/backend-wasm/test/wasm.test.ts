import { EinTypeError, tensor } from "@ein/core";
import { array, jit, sum } from "@ein/frontend";
import { describe, expect, test } from "vitest";
import { useScripts } from "../../backend-cpu/test/suites/scripts.js";
import { wasm } from "../src/index.js";
import { arenaKeeper } from "../src/runtime/arena-keeper.js";

test.each([
  [Float64Array, "f64x2.mul"],
  [Float32Array, "f32x4.mul"],
  [Int32Array, "i32x4.mul"],
])("a map over a %o uses %s", (Storage, instruction) => {
  const squares = jit((x) => array((i) => x.get(i).mul(x.get(i))), { backend: wasm() });
  expect(squares.explain(new Storage(1000))).toContain(instruction);
});

test("on Node 22 and later, a sum of products uses relaxed SIMD", ({ skip }) => {
  skip(Number.parseInt(process.versions.node, 10) < 22, "it needs Node 22; .ci/run uses Node 24");
  const dot = jit((x) => sum((i) => x.get(i).mul(x.get(i))), { backend: wasm() });
  expect(dot.explain(new Float64Array(1000))).toContain("f64x2.relaxed_madd");
  expect(dot(new Float64Array(1000).fill(3))).toBe(9000);
});

test("workers take part in a large sum, whose bits are the same for 1, 2 and 5 threads", () => {
  const data = tensor(Float64Array.from({ length: 1_000_003 }, (_, i) => i / 7));
  const helped = () => (arenaKeeper(true).arena?.pool?.tasksRun ?? []).reduce((a, b) => a + b, 0);
  const sums = new Set();
  for (const threads of [1, 2, 5]) {
    const total = jit((x) => sum((i) => x.get(i).sin()), { backend: wasm({ threads }) });
    const before = helped();
    for (let attempt = 0; attempt < (threads > 1 ? 1000 : 1) && helped() === before; attempt++) {
      sums.add(total(data));
    }
    expect(helped() > before).toBe(threads > 1);
  }
  expect(sums.size).toBe(1);
});

test.each([
  [{ threads: 0 }, "wasm() cannot run on 0 threads\nPass a whole number from 1 to 256"],
  [{ threads: 1.5 }, "cannot run on 1.5 threads"],
  [{ threads: "2" }, 'cannot run on the string "2" threads'],
  [{ threads: 257 }, "cannot run on 257 threads"],
  [{ thread: 2 }, 'wasm() has no option "thread"\nPass { threads }, or nothing.'],
  [4, "the options of wasm() are 4\nPass { threads }, or nothing."],
])("refuses the options %j", (options, message) => {
  expect(() => wasm(options)).toThrow(EinTypeError);
  expect(() => wasm(options)).toThrow(message);
});

describe("in a process of its own", () => {
  const runScript = useScripts(["frontend", "backend-wasm"]);
  const COUNT_ODD = `const backend = ein.wasm({ threads: 3 });
    const countOdd = (n) => ein.sum((i) => i.bitAnd(1), n).eval({ backend });`;

  test("a script with workers and a large memory has nothing left to wait for", () => {
    const report = runScript(`${COUNT_ODD}
      ein.array((i) => i, 3e7).eval({ backend });
      console.log(JSON.stringify([countOdd(2e7), process.getActiveResourcesInfo()]));`);
    expect(report[0]).toBe(1e7);
    expect(report[1]).not.toContain("Timeout");
  });

  test("the memory of one huge call goes back to the system", () => {
    const [before, after] = runScript(`${COUNT_ODD}
      const gather = ein.jit([ein.t.int], (n) => {
        const totals = ein.array((i) => i.float().sqrt(), n).scan(0, (a, b) => a.add(b));
        return ein.sum((i) => totals.get(i.mul(7).mod(n)), n);
      }, { backend });
      gather(5e7);
      const before = process.memoryUsage.rss();
      for (let call = 0; call < 1e6 && process.memoryUsage.rss() > before / 2; call++) gather(100);
      console.log(JSON.stringify([before, process.memoryUsage.rss()]));`);
    expect(before).toBeGreaterThan(4e8);
    expect(after).toBeLessThanOrEqual(before / 2);
  });

  test.each([
    ["throws", "class { constructor() { throw new Error('no threads'); } }"],
    ["dies", "class extends Worker { constructor(_, options) { super('throw 1', options); } }"],
  ])("a worker that %s as it starts leaves the work to the caller", (_, replacement) => {
    const report = runScript(`${COUNT_ODD}
      const threads = process.getBuiltinModule("node:worker_threads");
      const { Worker } = threads;
      threads.Worker = ${replacement};
      const first = countOdd(2e7);
      await new Promise((resolve) => setTimeout(resolve, 300));
      console.log(JSON.stringify([first, countOdd(4e7)]));`);
    expect(report).toEqual([1e7, 2e7]);
  });

  test("runs inside the user's own worker", () => {
    const inner = `import(${JSON.stringify(runScript.bundle())}).then((ein) => {
      ${COUNT_ODD} console.log(countOdd(2e7)); });`;
    const report = runScript(`import { Worker } from "node:worker_threads";
      new Worker(${JSON.stringify(inner)}, { eval: true, execArgv: [] });`);
    expect(report).toBe(1e7);
  });

  test("without shared memory it runs on one thread", () => {
    expect(
      runScript(`delete globalThis.SharedArrayBuffer; ${COUNT_ODD} console.log(countOdd(2e7));`),
    ).toBe(1e7);
  });
});
