import { InternalError } from "@ein/core";
import { FailedAssert } from "../runtime/failed-assert.js";
import type { Memory } from "../runtime/memory.js";
import type { Module } from "../runtime/module-cache.js";
import { Helper } from "./helper.js";
import { JOB, RECORD, THREAD, WORDS } from "./protocol.js";

/** A function that a module exports. */
export type Entry = (cells: number, task: number, thread: number) => void;

/** One launch of a kernel. */
export interface Job {
  readonly module: Module;
  readonly kernel: number;
  /** The caller's own instance of the kernel. */
  readonly entry: Entry;
  readonly cells: number;
  readonly tasks: number;
  /** The most threads that may take part. */
  readonly threads: number;
}

interface Failure {
  readonly task: number;
  readonly error: unknown;
}

/** The workers of one memory. See protocol.ts for how tasks are shared out. */
export class Pool {
  private readonly words = new Int32Array(new SharedArrayBuffer(4 * WORDS));
  private readonly helpers: Helper[] = [];

  constructor(private readonly memory: Memory) {}

  /** How many tasks each worker has run. */
  get tasksRun(): number[] {
    return this.helpers.map((_, worker) => this.words[(worker + 1) * RECORD + THREAD.tasksRun]);
  }

  /** Runs every task. If some fail, it throws the error of the first, as one thread would. */
  launch(job: Job): void {
    const { helpers } = this;
    const threads = Math.min(job.threads, job.tasks);
    while (helpers.length < threads - 1) {
      helpers.push(new Helper(this.words, helpers.length + 1, this.memory.raw));
    }
    this.publish(job, threads);
    let failure: Failure | undefined;
    try {
      for (let worker = 0; worker < threads - 1; worker++) helpers[worker].offer(job.module);
      failure = this.work(job, threads);
    } finally {
      for (let worker = 0; worker < threads - 1; worker++) helpers[worker].settle();
    }
    if (this.words[JOB.limit] === job.tasks) return;
    for (let thread = 1; thread < threads; thread++) {
      const other = this.takeFailure(thread);
      if (other && !(failure && failure.task < other.task)) failure = other;
    }
    throw failure?.error;
  }

  close(): void {
    for (const helper of this.helpers) helper.stop();
  }

  private publish(job: Job, threads: number): void {
    const { words } = this;
    words[JOB.module] = job.module.id;
    words[JOB.kernel] = job.kernel;
    words[JOB.cells] = job.cells;
    words[JOB.threads] = threads;
    words[JOB.threadCount] = job.threads;
    words[JOB.pages] = this.memory.size / 65536;
    words[JOB.limit] = job.tasks;
    for (let thread = 0; thread < threads; thread++) {
      words[thread * RECORD + THREAD.next] = Math.ceil((thread * job.tasks) / threads);
      words[thread * RECORD + THREAD.end] = Math.ceil(((thread + 1) * job.tasks) / threads);
    }
  }

  private work({ entry, cells }: Job, threads: number): Failure | undefined {
    const { words } = this;
    for (let record = 0; record < threads * RECORD; record += RECORD) {
      for (;;) {
        const task = Atomics.add(words, record + THREAD.next, 1);
        if (task >= words[record + THREAD.end] || task >= words[JOB.limit]) break;
        try {
          entry(cells, task, 0);
        } catch (error) {
          // The caller goes through the tasks in order, so every earlier one has been claimed.
          Atomics.store(words, JOB.limit, task);
          return { task, error };
        }
      }
    }
    return undefined;
  }

  private takeFailure(thread: number): Failure | undefined {
    const record = this.words.subarray(thread * RECORD);
    const task = record[THREAD.failedTask];
    if (task < 0) return undefined;
    record[THREAD.failedTask] = -1;
    const position = record[THREAD.failedPosition];
    const error =
      position < 0
        ? new InternalError(`task ${task} of a kernel trapped on a worker`)
        : new FailedAssert(position, record[THREAD.failedFirst], record[THREAD.failedLast]);
    return { task, error };
  }
}
