import type { Module } from "../runtime/module-cache.js";
import { startWorker, type WorkerHandle } from "./platform.js";
import { MAX_MODULES, RECORD, SPINS, STATE, THREAD } from "./protocol.js";
import { WORKER_SOURCE } from "./worker-source.js";

/** A worker that does not read its messages is sent no more than this many. */
const MAX_UNREAD = 8;

/** A browser does not let its main thread sleep. */
const CAN_SLEEP = !("document" in globalThis);

/** The caller's side of one worker. */
export class Helper {
  private readonly record: number;
  private readonly modules = new Set<number>();
  private worker: WorkerHandle | undefined;

  constructor(
    private readonly words: Int32Array,
    thread: number,
    memory: WebAssembly.Memory,
  ) {
    this.record = thread * RECORD;
    words[this.record + THREAD.failedTask] = -1;
    try {
      this.worker = startWorker(WORKER_SOURCE);
    } catch {
      // Workers may be forbidden or used up. The other threads then take this one's tasks.
    }
    this.post({ thread, words, memory });
  }

  /** Invites the worker to the job that has been written. */
  offer(module: Module): void {
    const { words, record, modules } = this;
    if (!modules.has(module.id)) {
      const unread = words[record + THREAD.sent] - Atomics.load(words, record + THREAD.received);
      if (unread >= MAX_UNREAD) return;
      this.post({ id: module.id, code: module.code });
      modules.add(module.id);
      for (const oldest of modules) if (modules.size > MAX_MODULES) modules.delete(oldest);
    }
    const state = record + THREAD.state;
    if (Atomics.exchange(words, state, STATE.offered) === STATE.asleep)
      Atomics.notify(words, state);
  }

  /** Takes back the offer, or waits for the worker to finish if it has accepted. */
  settle(): void {
    const { words } = this;
    const state = this.record + THREAD.state;
    if (Atomics.compareExchange(words, state, STATE.offered, STATE.idle) !== STATE.working) return;
    for (let spins = 0; spins < SPINS || !CAN_SLEEP; spins++) {
      if (Atomics.load(words, state) !== STATE.working) return;
    }
    Atomics.compareExchange(words, state, STATE.working, STATE.awaited);
    while (Atomics.load(words, state) === STATE.awaited) Atomics.wait(words, state, STATE.awaited);
  }

  stop(): void {
    this.worker?.terminate();
  }

  private post(message: object): void {
    // Counted first, so that the worker never reads a message that it does not expect.
    Atomics.add(this.words, this.record + THREAD.sent, 1);
    this.worker?.postMessage(message);
  }
}
