/** A worker, as far as the pool needs one. */
export interface WorkerHandle {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

interface NodeBuffer extends Uint8Array<ArrayBuffer> {
  fill(value: Uint8Array | number): this;
  fill(value: string, encoding: "latin1"): this;
}

interface NodeWorker extends WorkerHandle {
  on(event: "error", listener: () => void): void;
  unref(): void;
}

/** The parts of Node that are used. They are typed here so that the package needs no Node types. */
interface NodeModules {
  "node:buffer": {
    Buffer: {
      from(buffer: ArrayBufferLike, offset: number, length: number): NodeBuffer;
      allocUnsafeSlow(length: number): NodeBuffer;
    };
  };
  "node:os": { availableParallelism(): number };
  "node:worker_threads": { Worker: new (source: string, options: object) => NodeWorker };
}

interface NodeProcess {
  getBuiltinModule?<K extends keyof NodeModules>(name: K): NodeModules[K];
}

const nodeProcess = (): NodeProcess | undefined =>
  (globalThis as { process?: NodeProcess }).process;

/** One of Node's modules, got in a way that bundlers leave alone, or `undefined` in a browser. */
export function nodeModule<K extends keyof NodeModules>(name: K): NodeModules[K] | undefined {
  return nodeProcess()?.getBuiltinModule?.(name);
}

/** How many threads can run at once. */
export function coreCount(): number {
  return (
    globalThis.navigator?.hardwareConcurrency ?? nodeModule("node:os")?.availableParallelism() ?? 1
  );
}

/** Whether there are workers that can share a memory. */
export function canStartWorkers(): boolean {
  if (typeof SharedArrayBuffer === "undefined") return false;
  if (nodeProcess()?.getBuiltinModule) return true;
  return globalThis.crossOriginIsolated === true && typeof Worker !== "undefined";
}

/**
 * Starts a worker that never keeps the process alive. `source` is a function of the worker's port.
 * A failure to start may be thrown or may pass unseen, and the worker then never takes a task.
 */
export function startWorker(source: string): WorkerHandle {
  const threads = nodeModule("node:worker_threads");
  if (threads) {
    const port = 'process.getBuiltinModule("node:worker_threads").parentPort';
    // No flags and no NODE_OPTIONS, so that the user's loaders and hooks do not run again.
    const worker = new threads.Worker(`(${source})(${port})`, {
      eval: true,
      execArgv: [],
      env: {},
    });
    worker.on("error", () => {});
    worker.unref();
    return worker;
  }
  const url = URL.createObjectURL(new Blob([`(${source})(self)`], { type: "text/javascript" }));
  try {
    return new Worker(url);
  } finally {
    URL.revokeObjectURL(url);
  }
}
