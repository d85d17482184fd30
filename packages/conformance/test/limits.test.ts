import { expect, test } from "vitest";
import { inProcesses } from "./backends.js";

/** Gives the error of each action, and whether the backend worked straight after it. */
const ATTEMPT = `const double = jit((v) => v.map((x) => x.mul(2)), { backend });
  function attempt(action) {
    let outcome = "no error";
    try {
      action();
    } catch ({ name, code, message }) {
      outcome = name + " " + code + ": " + message;
    }
    return double([1, 2]).data[1] === 4 ? outcome : "the next call went wrong";
  }
  const table = jit([t.int], (n) => array((i, j) => i.add(j).float(), [n, n]), { backend });`;

const limitError = (code, wayOut) =>
  expect.stringMatching(new RegExp(`^LimitError ${code}: .*${wayOut}`, "s"));

inProcesses(["interpreter", "cpu", "wasm", "native"], (name, script) => {
  test("past each limit, in 1 GB, the error names the way out and the next call works", () => {
    const body = `${ATTEMPT}
      const nest = (depth) => (depth === 0 ? ein.float(1) : sum(() => nest(depth - 1), 1));
      report({
        literal: attempt(() => array((i, j) => i.add(j), [1e6, 1e6]).eval({ backend })),
        computed: attempt(() => table(1e6)),
        wraps: attempt(() => table(65536)),
        manyAxes: attempt(() => array(() => 0, [2000, 2000, 2000, 2000]).eval({ backend })),
        state: attempt(() => fold(array(() => 0, [1e6, 1e6]), (i, m) => m.with([i, i], 1), 3).get(0, 0).eval({ backend })),
        rank: attempt(() => array(() => 0, Array(33).fill(1)).eval({ backend })),
        nesting: attempt(() => nest(65).eval({ backend })),
        pastWasm: attempt(() => table(40_000)),
        pastTheCap: attempt(() => table(15_000)),
      });`;
    const tooMany = limitError("too-many-elements", "compute it in parts");
    const outOfMemory = limitError("out-of-memory", "in parts");
    expect(script(body, { megabytes: 1024 })).toEqual({
      literal: tooMany,
      computed: tooMany,
      wraps: tooMany,
      manyAxes: tooMany,
      state: tooMany,
      rank: limitError("too-many-axes", "\n\\w"),
      nesting: limitError("too-deeply-nested", "\n\\w"),
      pastWasm: name === "wasm" ? limitError("wasm-memory-limit", "Use native") : outOfMemory,
      pastTheCap: outOfMemory,
    });
  });

  test("an ext that calls Ein without end is an error, and the next call works", () => {
    const body = `${ATTEMPT}
      const again = ext([t.float], t.float, (x) => endless([x]).data[0]);
      const endless = jit((v) => v.map(again), { backend });
      report([attempt(() => endless([1])), attempt(() => endless([1]))]);`;
    const overflow = expect.stringMatching(/^(RangeError .*call stack|LimitError stack-limit)/);
    expect(script(body, { megabytes: 1024 })).toEqual([overflow, overflow]);
  });

  test("a script that has finished has nothing left to wait for", () => {
    const body = `const count = ${name === "interpreter" ? 2e3 : 2e7};
      const odd = array((i) => i.bitAnd(1), count).eval({ backend });
      const total = jit((v) => sum((i) => v.get(i)), { backend })(odd);
      report([total / count, process.getActiveResourcesInfo().filter((kind) => !/Pipe|Req/.test(kind))]);`;
    expect(script(body)).toEqual([0.5, []]);
  });

  if (name !== "wasm") return;

  test("data above 2 GiB is right", { timeout: 600_000 }, ({ skip }) => {
    skip(process.env.CI !== "true", "it takes 7 GB of memory, so it runs only with CI=true");
    // The input ends above 2 GiB, and the results lie wholly above that.
    const body = `const length = 2 ** 29 + 2 ** 24 + 3;
      const data = new Int32Array(length);
      for (let i = 0; i < length; i++) data[i] = Math.imul(i, 2654435761);
      const f = jit((v) => ({
        total: sum((i) => v.get(i)),
        last: v.get(length + 5),
        reversed: array((i) => v.get(v.size().sub(1).sub(i)), 2 ** 25),
        gathered: array((i) => v.get(v.get(i).ushr(2)), 2 ** 20),
        stencil: array((i) => v.get(i.add(length - 2 ** 25)).sub(v.get(i.add(length - 2 ** 25 + 1))), 2 ** 25),
      }), { backend });
      const got = f(data);
      const at = (i) => data[Math.min(i, length - 1)];
      let total = 0;
      for (let i = 0; i < length; i++) total = (total + data[i]) | 0;
      const checks = {
        total: got.total === total,
        last: got.last === at(length),
        reversed: got.reversed.data.every((x, i) => x === at(length - 1 - i)),
        gathered: got.gathered.data.every((x, i) => x === at(data[i] >>> 2)),
        stencil: got.stencil.data.every((x, i) => x === ((at(i + length - 2 ** 25) - at(i + length - 2 ** 25 + 1)) | 0)),
      };
      const ramp = jit([t.int], (n) => array((i) => i.float(), n), { backend })(2 ** 28 + 2 ** 20 + 1).data;
      let right = 0;
      while (ramp[right] === right) right++;
      checks.result = 8 * right === ramp.byteLength && ramp.byteLength > 2 ** 31;
      report(checks);`;
    expect(script(body, { megabytes: 10_240, timeout: 500_000 })).toEqual({
      total: true,
      last: true,
      reversed: true,
      gathered: true,
      stencil: true,
      result: true,
    });
  });
});
