import { JOB, MAX_MODULES, RECORD, SPINS, STATE, THREAD } from "./protocol.js";

/**
 * A worker, as a function of its port. It is text so that no bundler or minifier can change it.
 * The first message is `{ thread, words, memory }`, and each later one is `{ id, code }`.
 *
 * `serve` returns only to let the event loop deliver a message. `memory.grow(0)` tells the new size
 * to an engine that checks bounds in software.
 */
export const WORKER_SOURCE = `(port) => {
  "use strict";
  const JOB = ${JSON.stringify(JOB)};
  const STATE = ${JSON.stringify(STATE)};
  const THREAD = ${JSON.stringify(THREAD)};
  const modules = new Map();
  let thread, words, memory, own, pages;

  const refuse = () => {
    throw new Error("a kernel called the runtime");
  };
  const ein = Object.create(Math);
  ein.allocate = ein.free = ein.host = ein.launch = refuse;
  ein.rem = (x, y) => x % y;
  ein.threadCount = () => words[JOB.threadCount];
  ein.fail = (position, first, last) => {
    throw { position, first, last };
  };

  function runTask(entry, task) {
    try {
      entry(words[JOB.cells], task, thread);
      words[own + THREAD.tasksRun]++;
    } catch (error) {
      const earlier = words[own + THREAD.failedTask];
      if (earlier >= 0 && earlier < task) return;
      words[own + THREAD.failedTask] = task;
      words[own + THREAD.failedPosition] = error.position ?? -1;
      words[own + THREAD.failedFirst] = error.first;
      words[own + THREAD.failedLast] = error.last;
      Atomics.store(words, JOB.limit, task);
    }
  }

  function work() {
    const entry = modules.get(words[JOB.module])?.["kernel" + words[JOB.kernel]];
    if (!entry) return;
    if (pages !== words[JOB.pages]) {
      if (pages !== undefined) memory.grow(0);
      pages = words[JOB.pages];
    }
    const threads = words[JOB.threads];
    for (let turn = 0; turn < threads; turn++) {
      const record = ((thread + turn) % threads) * ${RECORD};
      for (;;) {
        const task = Atomics.add(words, record + THREAD.next, 1);
        if (task >= words[record + THREAD.end] || task >= words[JOB.limit]) break;
        runTask(entry, task);
      }
    }
  }

  function serve() {
    const state = own + THREAD.state;
    const swap = (from, to) => Atomics.compareExchange(words, state, from, to) === from;
    const hasMail = () => Atomics.load(words, own + THREAD.sent) !== words[own + THREAD.received];
    while (!hasMail()) {
      let spins = ${SPINS};
      while (spins > 0 && Atomics.load(words, state) === STATE.idle) spins--;
      if (hasMail()) return;
      if (swap(STATE.offered, STATE.working)) {
        try {
          work();
        } finally {
          if (Atomics.exchange(words, state, STATE.idle) === STATE.awaited) Atomics.notify(words, state);
        }
      } else if (spins === 0 && swap(STATE.idle, STATE.asleep)) {
        Atomics.wait(words, state, STATE.asleep);
      }
    }
  }

  port.onmessage = ({ data }) => {
    if (data.words) {
      ({ thread, words, memory } = data);
      own = thread * ${RECORD};
      ein.memory = memory;
    } else {
      modules.set(data.id, new WebAssembly.Instance(data.code, { ein }).exports);
      if (modules.size > ${MAX_MODULES}) modules.delete(modules.keys().next().value);
    }
    Atomics.add(words, own + THREAD.received, 1);
    serve();
  };
}`;
