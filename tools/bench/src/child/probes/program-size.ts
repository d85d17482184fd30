import { type Float, jit, sum, type Vec } from "@ein/frontend";
import type { Measurement, Request } from "../../job.js";
import { type LongProgram, operationsAt } from "../../suites/program-size.js";
import { loadBackend } from "../backends.js";
import { timed } from "../timing.js";

function repeat<T>(times: number, start: T, step: (value: T, k: number) => T): T {
  let value = start;
  for (let k = 0; k < times; k++) value = step(value, k);
  return value;
}

/** Each has about `n` operations, and takes `[1, 2]` to `[2, 3]`. */
const PROGRAMS: Readonly<Record<LongProgram, (v: Vec<Float>, n: number) => Vec<Float>>> = {
  "long-chain": (v, n) => v.map((x) => repeat(n / 2, x, (y, k) => y.add(k).sub(k)).add(1)),
  "many-maps": (v, n) =>
    repeat(n / 2, v, (w, k) => w.map((x) => x.add(k).sub(k))).map((x) => x.add(1)),
  "many-loops": (v, n) =>
    repeat(n / 100, v, (w) => {
      const total = sum((i) => repeat(49, w.get(i), (y, k) => y.add(k).sub(k)));
      return w.map((x) => total.sub(x));
    }).map((x) => x.add(1)),
};

/** Times two calls of a long program on a tiny input. The first includes tracing and compiling. */
export async function probeProgramSize(request: Request): Promise<Measurement> {
  const build = PROGRAMS[request.benchmark as LongProgram];
  const backend = (await loadBackend(request.runner))();
  const f = jit((v: Vec<Float>) => build(v, operationsAt(request.scale)), { backend });
  const [first, second] = [timed(() => f([1, 2])), timed(() => f([1, 2]))];
  if (first.value.data.join() !== "2,3") throw new Error(`the result is ${first.value.data}`);
  return { firstMs: first.ms, steadyMs: second.ms };
}
