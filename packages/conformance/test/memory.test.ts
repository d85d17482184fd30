import { expect, test } from "vitest";
import { inProcesses } from "./backends.js";

const MEGABYTE = 2 ** 20;
/** The young generation would otherwise grow by 30 MB as the loop warms up. */
const flags = ["--expose-gc", "--max-semi-space-size=4"];

/** Runs `step` in one synchronous loop, and gives the growth after the first fifth of it. */
const GROWTH = `function growth(count, step) {
  const usage = () => {
    gc();
    gc();
    const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
    return { live: heapUsed + arrayBuffers, rss };
  };
  let before;
  let wrong = 0;
  for (let call = 0; call < count; call++) {
    if (call === count / 5) before = usage();
    if (!step(call)) wrong++;
  }
  const after = usage();
  return { wrong, live: after.live - before.live, rss: after.rss - before.rss };
}`;

/** The collector and the allocator keep some slack, which only the resident size shows. */
function expectFlat({ wrong, live, rss }) {
  expect(wrong).toBe(0);
  expect(live).toBeLessThan(2 * MEGABYTE);
  expect(rss).toBeLessThan(48 * MEGABYTE);
}

inProcesses(["cpu", "wasm", "native"], (name, script) => {
  test("100,000 calls of a jit function, at 500 sizes, leave memory flat", () => {
    const body = `${GROWTH}
      const data = new Float64Array(1000).fill(1);
      const f = jit((v) => v.scan(0, (x, y) => x.add(y)).map((x) => x.mul(2)).with(0, 7), { backend });
      report(growth(1e5, (call) => {
        const length = 500 + (call % 500);
        return f(data.subarray(0, length)).data[length - 1] === 2 * length;
      }));`;
    expectFlat(script(body, { flags }));
  });

  test("10,000 one-off evals leave memory flat", () => {
    // Each program is new, except where each would wait for the C compiler.
    const body = `${GROWTH}
      report(growth(1e4, (call) => {
        const offset = ${name === "native" ? "call % 2" : "call"};
        const data = wrap(new Float64Array(2000).fill(call));
        return data.get(5).add(offset).eval({ backend }) === call + offset;
      }));`;
    expectFlat(script(body, { flags }));
  });

  test("the memory of one huge call is given back", () => {
    const body = `const gather = jit([t.int], (n) => {
        const totals = array((i) => i.float(), n).scan(0, (x, y) => x.add(y));
        return sum((i) => totals.get(i.floorDiv(2)), n);
      }, { backend });
      gather(100);
      const start = process.memoryUsage.rss();
      gather(5e7);
      const peak = process.resourceUsage().maxRSS * 1024 - start;
      const held = () => process.memoryUsage.rss() - start;
      for (let wait = 0; wait < 600 && held() > peak / 4; wait++) {
        await new Promise((resolve) => setTimeout(resolve, 50));
        gather(100);
        gc();
      }
      report({ peak, held: held() });`;
    const { peak, held } = script(body, { flags });
    expect(peak).toBeGreaterThan(300 * MEGABYTE);
    expect(held).toBeLessThanOrEqual(peak / 4);
  });
});
