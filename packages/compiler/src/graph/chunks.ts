import { build, type Expr, type Lambda } from "@ein/core";
import { apply, variableLike } from "./substitute.js";
import { int } from "./terms.js";

const operation = build.operation;

/** A range cut into runs of one length, of which the last may be shorter. */
export class Chunks {
  /** How many runs there are. None of them is empty. */
  readonly count: Expr;
  private readonly total: Expr;

  constructor(
    total: Expr,
    private readonly length: Expr,
  ) {
    this.total = operation("max", total, int(0));
    const last = operation("sub", this.total, int(1));
    this.count = operation("add", operation("floorDiv", last, length), int(1));
  }

  /** Runs of at least `shortest` elements, and no more than `most` of them. */
  static atMost(total: Expr, most: Expr, shortest: Expr): Chunks {
    const even = operation("add", operation("floorDiv", total, most), int(1));
    return new Chunks(total, operation("max", even, shortest));
  }

  /** It is never negative, and saying so lets range analysis drop the clamps inside a run. */
  start(chunk: Expr): Expr {
    return operation("max", operation("mul", chunk, this.length), int(0));
  }

  size(chunk: Expr): Expr {
    return operation("min", this.length, operation("sub", this.total, this.start(chunk)));
  }
}

/** A copy of the one-index `lambda` that starts counting at `start`. */
export function shifted(lambda: Lambda, start: Expr): Lambda {
  const index = variableLike(lambda.params[0]);
  return build.lambda([index], apply(lambda, [operation("add", start, index)]));
}
