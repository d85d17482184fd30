/**
 * The words of shared memory through which the caller and the workers talk. Each thread has a
 * record, and the caller is thread 0. The job follows the records.
 *
 * The caller writes the job, deals each thread a home range of tasks, and offers the job to each
 * worker. A thread claims the tasks of its own range, then those left in the others. When none is
 * left the caller takes back the offers that are still open, and waits only for the workers that
 * accepted. So a worker that is late, or never starts, is never waited for.
 */
import * as printing from "@ein/compiler/printing";

/** The words in a record: two cache lines, so that claims do not disturb a spinning worker. */
export const RECORD = 32;

/** The positions in a thread's record. */
export const THREAD = {
  /** One of `STATE`. */
  state: 0,
  /** How many messages have been posted to the worker, and how many it has read. */
  sent: 1,
  received: 2,
  /** How many tasks it has run, for tests. */
  tasksRun: 3,
  /** The task that failed, or −1. Then the `FailedAssert`, whose position is −1 for a trap. */
  failedTask: 4,
  failedPosition: 5,
  failedFirst: 6,
  failedLast: 7,
  /** The tasks that are left in its home range. */
  next: 16,
  end: 17,
} as const;

const FIRST_JOB_WORD = printing.MAX_THREADS * RECORD;

/** The positions of the job's words. */
export const JOB = {
  module: FIRST_JOB_WORD,
  kernel: FIRST_JOB_WORD + 1,
  cells: FIRST_JOB_WORD + 2,
  /** How many threads take part. */
  threads: FIRST_JOB_WORD + 3,
  /** Changes when the memory has grown. */
  pages: FIRST_JOB_WORD + 4,
  /** Tasks from this one on are skipped. A failure lowers it, but earlier tasks still run. */
  limit: FIRST_JOB_WORD + 5,
  /** The result of the operation `threadCount`. */
  threadCount: FIRST_JOB_WORD + 6,
} as const;

/** The number of words in all. */
export const WORDS = FIRST_JOB_WORD + RECORD;

/** What a worker is doing. `awaited` is `working` with the caller asleep until it ends. */
export const STATE = { idle: 0, asleep: 1, offered: 2, working: 3, awaited: 4 } as const;

/** How many times a thread polls before it sleeps, which takes a few hundred microseconds. */
export const SPINS = 30_000;

/** How many modules a worker keeps. It and the caller both forget the oldest first. */
export const MAX_MODULES = 32;
