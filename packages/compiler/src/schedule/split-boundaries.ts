import { renameIn } from "../loops/clone.js";
import { isMap } from "../loops/dependence.js";
import { isLibraryOp } from "../loops/library-ops.js";
import type { Block, For, LoopProgram, Operand, Register } from "../loops/nodes.js";
import { constantTrips, immediate, int } from "../loops/operands.js";
import type { Target } from "../loops/target.js";
import { initsOf, isControl, someStatement } from "../loops/walk.js";
import { type Boundaries, boundariesOf } from "../ranges/boundaries.js";
import { Linear } from "../ranges/linear.js";
import { Narrower } from "../ranges/narrower.js";

/** A window of a few elements is all edge. */
const SHORTEST_SPLIT = 8;

/** Each division doubles the code of a loop. */
const MOST_DIVISIONS = 2;

/**
 * Splits a loop so that its interior needs no clamps or boundary tests.
 *
 *   for i in 0..n: a[clamp(i - 1)]   →   for i in 1..n: a[i - 1]
 *                                        for i in 0..1: a[clamp(i - 1)]
 *
 * A comparison that changes in the middle, as in a `concat`, divides the loop in two first.
 */
export function splitBoundaries(body: Block, _: Target, inputs: LoopProgram["inputs"]): Block {
  return new Splitter().program({ inputs, body });
}

/** What a part of a split loop knows beyond its own bounds. */
interface Part {
  /** Forms that are not negative, in terms of `index`, which stands for the part's own. */
  readonly facts: readonly Linear[];
  readonly index: Register;
  /** How often it may still be divided. It is missing once the part is final. */
  readonly divisions?: number;
}

class Splitter extends Narrower {
  private readonly parts = new Map<For, Part>();

  protected override enter(loop: For): void {
    const part = this.parts.get(loop);
    for (const fact of part?.facts ?? []) {
      this.ranges.assume(fact.with(part?.index ?? loop.index, Linear.of(loop.index)));
    }
  }

  protected override visitFor(loop: For): void {
    const part = this.parts.get(loop);
    const divisions = part ? part.divisions : MOST_DIVISIONS;
    if (divisions === undefined || !isSplittable(loop)) {
      super.visitFor(loop);
      return;
    }
    const { ranges } = this;
    const [start, end] = [loop.start, loop.end].map((bound) => ranges.exact(this.use(bound)));
    const [current] = renameIn([loop], this.replaced) as For[];
    const found = this.insideLoop(loop, () => boundariesOf(current, ranges, start, end));
    const self = Linear.of(loop.index);
    const known = [
      self.minus(start),
      end.minus(self).offset(-1),
      ...(part?.facts.map((fact) => fact.with(part.index, self)) ?? []),
    ];
    if (found.divide && divisions > 0 && (found.clamps || isHeavy(loop.body))) {
      this.replace(loop, () => this.divide(loop, found.divide as Linear, known, divisions - 1));
    } else if (found.interior.length > 0) {
      this.replace(loop, () => this.peel(loop, found, known));
    } else {
      super.visitFor(loop);
    }
  }

  /** Visits the statements that `write` emits in place of `loop`. */
  private replace(loop: For, write: () => readonly Operand[]): void {
    const [block, results] = this.builder.capture(write);
    this.visitAll(block);
    for (const [i, { result }] of loop.carried.entries())
      this.replaced.set(result, this.use(results[i]));
  }

  private divide(loop: For, form: Linear, known: Linear[], divisions: number): readonly Operand[] {
    const { index, start, end } = loop;
    const negation = form.times(-1).offset(-1);
    const [before, after] = form.coefficient(index) > 0 ? [negation, form] : [form, negation];
    const middle = this.within(loop, this.threshold(after, index));
    const part = (fact: Linear): Part => ({ facts: [...known, fact], index, divisions });
    const halfway = this.copy(loop, { start, end: middle }, initsOf(loop), part(before));
    return this.copy(loop, { start: middle, end }, halfway, part(after));
  }

  private peel(loop: For, { interior }: Boundaries, known: Linear[]): readonly Operand[] {
    const { builder } = this;
    const { index, start, end } = loop;
    let [low, high] = [start, end];
    for (const form of interior) {
      const threshold = this.threshold(form, index);
      if (form.coefficient(index) > 0) low = builder.op("max", low, threshold);
      else high = builder.op("min", high, threshold);
    }
    low = this.within(loop, low);
    high = builder.op("max", high, low);
    const facts = [...known, ...interior];
    const inside = this.copy(loop, { start: low, end: high }, initsOf(loop), { facts, index });

    // Both edges share one copy of the body, which is not worth vectorising.
    return builder.loop({ end: int(2), name: "side" }, inside, (side, carried) => {
      const isFirst = builder.op("eq", side, 0);
      const edge = {
        start: builder.op("select", isFirst, start, high),
        end: builder.op("select", isFirst, low, end),
        independent: false,
      };
      return this.copy(loop, edge, carried, { facts: known, index });
    });
  }

  private copy(
    loop: For,
    changes: Partial<For>,
    inits: readonly Operand[],
    part: Part,
  ): Register[] {
    const copy = this.builder.copy(loop, changes, inits);
    this.parts.set(copy, part);
    return copy.carried.map(({ result }) => result);
  }

  private within({ start, end }: For, position: Operand): Operand {
    return this.builder.op("max", this.builder.op("min", position, end), start);
  }

  /** The index at which `form` starts or stops being at least 0, saturated to an Int. */
  private threshold(form: Linear, index: Register): Operand {
    const { builder } = this;
    const slope = form.coefficient(index);
    const rest = form.with(index, new Linear(0));
    const bound = slope > 0 ? rest.times(-1) : rest.offset(-slope);
    if (Math.abs(slope) === 1 && this.ranges.fits(bound)) {
      let total: Operand = int(bound.constant);
      for (const [register, coefficient] of bound.terms) {
        total = builder.op("add", builder.op("mul", register, int(coefficient)), total);
      }
      return total;
    }
    let total: Operand = immediate("f64", bound.constant);
    for (const [register, coefficient] of bound.terms) {
      total = builder.op(
        "add",
        builder.op("mul", builder.op("toF64", register), coefficient),
        total,
      );
    }
    const ratio = builder.op("div", total, Math.abs(slope));
    return builder.op("toI32", builder.op(slope > 0 ? "ceil" : "floor", ratio));
  }
}

/** Only the loops that might be vectorised: in outer ones a clamp costs next to nothing. */
function isSplittable(loop: For): boolean {
  if (!loop.independent || loop.step > 1) return false;
  if (constantTrips(loop) < SHORTEST_SPLIT) return false;
  return !someStatement(loop.body, isMap(loop) ? isMap : (inner) => inner.kind === "for");
}

function isHeavy(body: Block): boolean {
  return someStatement(body, (s) => isControl(s) || (s.kind === "compute" && isLibraryOp(s.op)));
}
