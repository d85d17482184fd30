import { type DType, type Expr, SCALAR_OPS, type Scalar, type ScalarOp } from "@ein/core";
import { requireCount } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { evaluateValue } from "../run/evaluate.js";
import { applyOperation, convert } from "../trace/operations.js";
import { traceWhere } from "../trace/where.js";
import type { Bool } from "../types/scalars.js";
import { plainLayout } from "./layout.js";
import { Staged } from "./staged.js";

/** The members that are seen from outside. `@ein/npy` reads `constant`. */
type Shown = Exclude<keyof Bool, ScalarOp> | "constant";

/** A Float, Float32, Int, Int64 or Bool at run time. */
export class StagedScalar extends Staged implements Partial<Record<Shown, unknown>> {
  readonly dtype: DType;

  /** `constant` is given only for the plain constants, such as `int(3)`, that are also inputs. */
  constructor(
    expr: Expr,
    readonly constant?: Scalar,
  ) {
    super(plainLayout(expr.type.dtype), [expr]);
    this.dtype = expr.type.dtype;
  }

  float(): StagedScalar {
    return convert({ name: "float", entry: this.float }, this, "f64");
  }

  float32(): StagedScalar {
    return convert({ name: "float32", entry: this.float32 }, this, "f32");
  }

  int(): StagedScalar {
    return convert({ name: "int", entry: this.int }, this, "i32");
  }

  int64(): StagedScalar {
    return convert({ name: "int64", entry: this.int64 }, this, "i64");
  }

  where(whenTrue: unknown, whenFalse: unknown): unknown {
    return traceWhere({ name: "where", entry: this.where }, this, whenTrue, whenFalse);
  }

  eval(options?: unknown): unknown {
    return evaluateValue({ name: "eval", entry: this.eval }, this, options);
  }

  // Every other operation of the IR is a method of the same name. The two that exist for gradients
  // are left out of the types, and serve only the conformance suite.
  static {
    for (const op of Object.keys(SCALAR_OPS) as ScalarOp[]) {
      if (op.startsWith("to")) continue;
      const caller: Caller = { name: op, entry: method };
      function method(this: StagedScalar, ...others: unknown[]): StagedScalar {
        requireCount(caller, others.length, SCALAR_OPS[op].arity - 1);
        return applyOperation(caller, op, [this, ...others]);
      }
      Object.defineProperty(StagedScalar.prototype, op, { value: method });
    }
  }
}
