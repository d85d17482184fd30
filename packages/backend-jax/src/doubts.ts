import { UnsupportedError } from "@ein/core";
import type { Deferred } from "./deferred.js";
import type { Jax } from "./module.js";
import { elementsOf } from "./read.js";
import type { Recorder } from "./recorder.js";

/**
 * Notes whether a recipe met an argument beyond its reach. That is read once, at the end of a call,
 * so that it does not stand in the way of fusion.
 */
export class Doubts {
  private flag: Deferred | undefined;

  constructor(
    private readonly jax: Jax,
    private readonly recorder: Recorder,
  ) {}

  /** Notes where a condition holds, and gives it back. */
  readonly note = (condition: Deferred): Deferred => {
    const { numpy: np } = this.jax;
    const { flag, recorder } = this;
    this.flag = recorder.record("bool", [], {
      key: "doubt",
      args: flag ? [condition, flag] : [condition],
      run: (found, earlier) => (earlier ? np.logicalOr(np.any(found), earlier) : np.any(found)),
    });
    if (flag) recorder.release(flag);
    condition.held++;
    return condition;
  };

  /** Refuses the current call if anything was noted. A tracer cannot tell, so it gives NaN. */
  check(): void {
    if (!this.flag || !elementsOf(this.jax, this.recorder.force([this.flag])[0], "bool")?.[0])
      return;
    throw new UnsupportedError(
      "argument-too-large",
      "the jax backend cannot take the sine, cosine or tangent of more than 2³⁰, or a remainder whose quotient is past 2¹⁰⁰\n" +
        "Reduce the argument first, or use wasm().",
    );
  }

  /** Runs a call with notes of its own, as an `ext` may start one inside another. */
  during<T>(call: () => T): T {
    const outer = this.flag;
    this.flag = undefined;
    try {
      return call();
    } finally {
      if (this.flag) this.recorder.release(this.flag);
      this.flag = outer;
    }
  }
}
