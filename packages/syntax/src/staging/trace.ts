import { tracer } from "./context.js";
import type { Scalar, Vector } from "./frontend.js";

/** A bet that some arithmetic stays within 32 bits. */
export interface Bet {
  /** The site that made it. */
  readonly site: unknown;
  /** A bound on the arithmetic in terms of the parameters, if there is one. */
  bound(): Scalar | undefined;
}

/** What is kept while one `jit` function is traced. */
export interface Trace {
  /** Whether code at a site may make a `Bet`. */
  mayBet(site: unknown): boolean;
  readonly bets: Bet[];
  /** The vector made of each JavaScript array, so that the program holds its data once. */
  wrapped: WeakMap<object, Vector>;
  /** Objects that a staged choice has copied, so that a write would reach only one of the two. */
  readonly copied: WeakSet<object>;
}

/** The trace in progress, unless it is that of the frontend's own `jit`. */
export const current: { trace: Trace | undefined } = { trace: undefined };

/** Whether a program is being built. */
export function isTracing(): boolean {
  return current.trace !== undefined || tracer.isTracing();
}
