import type { Bool } from "../types/scalars.js";

/** What another notation, built on this API, knows about the call in progress. */
export interface Embedder {
  /** The user's place in the source as "file:line:column", or the function that the user called. */
  site(): string | ((...args: never[]) => unknown) | undefined;
  /** The conditions of the branches that are being traced. */
  conditions(): readonly Bool[];
}

/** Every embedder that `embed` has been given. */
export const embedders: Embedder[] = [];
