import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import { array, ext, fold, jit, sum, t, tensor } from "@ein/frontend";

/** The page watches the workers that Ein starts, and the counters that it shares with them. */
const shared = [];
let workers = 0;
globalThis.Worker = class extends Worker {
  constructor(url) {
    workers++;
    super(url);
  }

  postMessage(message) {
    if (message.words) shared.push(message);
    super.postMessage(message);
  }
};

function errorOf(action) {
  try {
    action();
    return "none";
  } catch ({ name, code }) {
    return `${name} ${code}`;
  }
}

/** `counter` says where a worker counts its tasks. It waits for help only if `expectsHelp`. */
async function check({ counter, expectsHelp }) {
  const wasHelped = () =>
    shared.some(({ words, thread }) => words[thread * counter.stride + counter.offset] > 0);
  const waves = (threads) =>
    jit([t.int], (n) => sum((i) => i.float().sin(), n), { backend: wasm({ threads }) });
  const [alone, together] = [waves(1), waves(3)];
  const sums = new Set([alone(2e6)]);
  for (let round = 0; round < (expectsHelp ? 2000 : 5) && !wasHelped(); round++) {
    sums.add(together(2e6));
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  const matmul = jit((a, b) => array((i, j) => sum((k) => a.get(i, k).mul(b.get(k, j)))));
  const square = tensor(Float64Array.of(1, 2, 3, 4), [2, 2]);
  const hypot = ext([t.float, t.float], t.float, Math.hypot);
  return {
    sums: [...sums],
    workers,
    wasHelped: wasHelped(),
    product: matmul(square, [[5], [6]]).toArray(),
    folded: fold(0, (_, x) => x.add(hypot(3, 4)), 3).eval(),
    mismatch: errorOf(() => matmul(square, [[1]])),
    cpu: errorOf(() => array((i) => i, 3).eval({ backend: cpu() })),
  };
}

// Code that the test driver calls directly is exempt from the policy, so the page starts it.
globalThis.report = check(JSON.parse(decodeURIComponent(location.search.slice(1))));
