import { definitionsIn, sliceOf } from "../loops/dependence.js";
import type { Compute, For, Operand, Register } from "../loops/nodes.js";
import { forEachStatement } from "../loops/walk.js";
import type { Linear } from "./linear.js";
import { Narrower } from "./narrower.js";
import { Ranges } from "./ranges.js";

/** How far from the end of a loop a comparison may change and still count as a boundary test. */
const MARGINS = [2, 16];

/** Where the body of a loop gets simpler. Each form is in its index and in earlier registers. */
export interface Boundaries {
  /** Where none of these is negative, there are no clamps on the index and no boundary tests. */
  readonly interior: readonly Linear[];
  /** A comparison well inside the range holds exactly where this is not negative. */
  readonly divide?: Linear;
  /** Whether any of `interior` comes from an address. */
  readonly clamps: boolean;
}

/** Finds the boundaries of `loop`. `ranges` holds what is known inside it. */
export function boundariesOf(loop: For, ranges: Ranges, start: Linear, end: Linear): Boundaries {
  const survey = new Survey(ranges, loop, start, end);
  ranges.scoped(() => survey.visitAll(loop.body));
  return survey;
}

/** Walks a body as if it were the interior, noting each thing that it has to assume. */
class Survey extends Narrower implements Boundaries {
  readonly interior: Linear[] = [];
  divide?: Linear;
  clamps = false;
  private readonly addressing: ReadonlySet<Operand>;
  /** The least and the greatest value of each inner index. */
  private readonly extremes = new Map<Register, readonly [Linear, Linear]>();

  constructor(
    ranges: Ranges,
    private readonly loop: For,
    private readonly start: Linear,
    private readonly end: Linear,
  ) {
    super(ranges);
    const indices: Operand[] = [];
    forEachStatement(loop.body, (statement) => {
      if (statement.kind === "load") indices.push(statement.index);
    });
    const { statements } = sliceOf(indices, definitionsIn(loop.body));
    this.addressing = new Set(statements.map(({ result }) => result));
  }

  protected override enter({ index, start, end }: For): void {
    const [first, last] = [start, end].map((bound) => this.ranges.exact(this.use(bound)));
    this.extremes.set(index, [first, last.offset(-1)]);
  }

  protected override undecided(statement: Compute): Operand | undefined {
    const [x, y] = statement.args.map((arg) => this.ranges.formOf(arg));
    if (x.minus(y).coefficient(this.loop.index) === 0) return undefined;
    const isAddress = this.addressing.has(statement.result);
    const wanted = isAddress ? this.unclamped(statement, x, y) : undefined;
    const needs = (wanted ?? this.untested(statement, x, y))?.map((form) => this.worstCase(form));
    if (!needs?.every((form) => form !== undefined)) return undefined;
    for (const form of needs) {
      if (form.coefficient(this.loop.index) === 0 || this.ranges.proves(form)) continue;
      this.interior.push(form);
      this.ranges.assume(form);
      this.clamps ||= isAddress;
    }
    return this.decide(statement);
  }

  /** What lets the side that moves with the index through. */
  private unclamped({ op }: Compute, x: Linear, y: Linear): Linear[] | undefined {
    const { index } = this.loop;
    const [moving, fixed] = x.coefficient(index) === 0 ? [y, x] : [x, y];
    if (fixed.coefficient(index) !== 0) return undefined;
    const [aboveLeast, belowGreatest] = Ranges.limitsOf(moving);
    if (op === "min") return [fixed.minus(moving), aboveLeast];
    if (op === "max") return [moving.minus(fixed), belowGreatest];
    return (op === "mod" || op === "rem") && moving === x ? [x, y.minus(x).offset(-1)] : undefined;
  }

  /** What puts a comparison on the side that most of the loop is on. */
  private untested({ op }: Compute, x: Linear, y: Linear): Linear[] | undefined {
    const isOrder = op === "lt" || op === "le";
    if (!isOrder && op !== "eq" && op !== "ne") return undefined;
    const { index } = this.loop;
    const gap = y.minus(x);
    const isOuter = [...gap.terms.keys()].every(
      (r) => r === index || this.ranges.precedes(r, index),
    );
    if (!isOuter || !this.ranges.fits(x) || !this.ranges.fits(y)) return undefined;
    const sides = [gap.offset(op === "le" ? 0 : -1), gap.times(-1).offset(op === "lt" ? 0 : -1)];
    for (const margin of MARGINS) {
      const [first, last] = [this.start.offset(margin), this.end.offset(-1 - margin)];
      const side = sides.find((form) =>
        this.ranges.proves(form.with(index, form.coefficient(index) > 0 ? first : last)),
      );
      if (side) return [side];
    }
    if (isOrder) this.divide ??= sides[0];
    return undefined;
  }

  /** The least that a form gets in the inner loops, unless it depends on more than their indices. */
  private worstCase(form: Linear): Linear | undefined {
    const { index } = this.loop;
    for (const [register, coefficient] of form.terms) {
      if (register === index || this.ranges.precedes(register, index)) continue;
      const extreme = this.extremes.get(register)?.[coefficient > 0 ? 0 : 1];
      return extreme && this.worstCase(form.with(register, extreme));
    }
    return form;
  }
}
