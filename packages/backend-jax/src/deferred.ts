import type { DType } from "@ein/core";
import type { JaxValue } from "./module.js";

/** An array, or the call that will give it. */
export class Deferred {
  /** References from the walker. */
  held = 1;
  /** References from deferred calls. */
  used = 0;
  /** Whether it is, or depends on, a tracer of the caller's `grad`, `jit` or `vmap`. */
  isTraced = false;
  value?: JaxValue;
  /** The element of a scalar from the host. */
  element?: number;
  call?: Call;

  constructor(
    readonly dtype: DType,
    readonly shape: readonly number[],
  ) {}
}

/** A call of the library. */
export interface Call {
  /** Tells `run` from every other, given the shapes of its operands and its result. */
  readonly key: string;
  readonly args: readonly Deferred[];
  readonly run: (...args: JaxValue[]) => JaxValue;
  readonly isView?: boolean;
}
