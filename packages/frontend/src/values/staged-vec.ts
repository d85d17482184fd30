import { shapeOf } from "@ein/compiler/internal";
import type { Expr } from "@ein/core";
import { requireCount, typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describe } from "../diagnostics/describe.js";
import { evaluateValue } from "../run/evaluate.js";
import { traceReduce, traceScan } from "../trace/combinations.js";
import { traceGet, traceGetOr, traceSize, traceWith } from "../trace/indexing.js";
import { traceArgsort, traceConcat, traceMap, traceSlice, traceSort } from "../trace/vectors.js";
import type { Vec } from "../types/vec.js";
import type { Layout, VecLayout } from "./layout.js";
import { Staged } from "./staged.js";

/** Which axis of which named array a vector runs along, for errors. */
export interface Origin {
  readonly name: string;
  readonly axis: number;
}

const UNNAMED: Origin = { name: "a computed array", axis: 0 };

/** A `Vec` at run time. */
export class StagedVec extends Staged implements Record<keyof Vec<unknown> & string, unknown> {
  readonly element: Layout;

  constructor(
    layout: VecLayout,
    leaves: readonly Expr[],
    readonly origin: Origin = UNNAMED,
  ) {
    super(layout, leaves);
    this.element = layout.element;
  }

  /** The size of the first axis, which all leaves share. */
  count(caller: Caller): Expr {
    return shapeOf(this.leaves(caller)[0])[0];
  }

  /** Where `count` comes from, as "axis 1 of a". */
  get source(): string {
    return `axis ${this.origin.axis} of ${this.origin.name}`;
  }

  get(...indices: unknown[]): unknown {
    const caller = { name: "get", entry: this.get };
    requireCount(caller, indices.length, 1, Infinity);
    return traceGet(caller, this, indices);
  }

  getOr(index: unknown, fallback: unknown): unknown {
    return traceGetOr({ name: "getOr", entry: this.getOr }, this, index, fallback);
  }

  size(axis: unknown = 0): unknown {
    return traceSize({ name: "size", entry: this.size }, this, axis);
  }

  with(index: unknown, value: unknown): unknown {
    return traceWith({ name: "with", entry: this.with }, this, index, value);
  }

  reduce(init: unknown, op: unknown): unknown {
    return traceReduce({ name: "reduce", entry: this.reduce }, this, init, op);
  }

  scan(init: unknown, op: unknown): unknown {
    return traceScan({ name: "scan", entry: this.scan }, this, init, op);
  }

  map(f: unknown): unknown {
    return traceMap({ name: "map", entry: this.map }, this, f);
  }

  slice(...bounds: unknown[]): unknown {
    const caller = { name: "slice", entry: this.slice };
    requireCount(caller, bounds.length, 0, 2);
    return traceSlice(caller, this, bounds[0], bounds[1]);
  }

  concat(...others: unknown[]): unknown {
    return traceConcat({ name: "concat", entry: this.concat }, [this, ...others]);
  }

  sort(...none: unknown[]): unknown {
    const caller = { name: "sort", entry: this.sort };
    requireCount(caller, none.length, 0);
    return traceSort(caller, this);
  }

  argsort(...none: unknown[]): unknown {
    const caller = { name: "argsort", entry: this.argsort };
    requireCount(caller, none.length, 0);
    return traceArgsort(caller, this);
  }

  eval(options?: unknown): unknown {
    return evaluateValue({ name: "eval", entry: this.eval }, this, options);
  }

  // As `undefined` these would pass unseen: a loop up to `v.length` would simply not run.
  static {
    for (const key of ["length", "shape", "0", "1", "2"]) {
      const refuse = (): never => {
        const fix = "Use v.size() for its length, v.get(i) to read it, and v.with(i, x) to write.";
        throw typeError(
          { name: "Vec", entry: refuse },
          "staged-as-array",
          `a Vec has no property ${key}`,
          fix,
        );
      };
      Object.defineProperty(StagedVec.prototype, key, { get: refuse, set: refuse });
    }
  }
}

/** Refuses a value that is not a vector. */
export function requireVec(caller: Caller, what: string, v: unknown): asserts v is StagedVec {
  if (v instanceof StagedVec) return;
  const fix = "Build a Vec with array(f), or bring data into a program with wrap(data).";
  throw typeError(caller, "type-mismatch", `${what} must be a Vec, but is ${describe(v)}`, fix);
}
