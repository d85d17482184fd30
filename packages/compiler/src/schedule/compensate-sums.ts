import { Builder } from "../loops/builder.js";
import { mapBlocks } from "../loops/clone.js";
import type { Block, Carried, For, Operand } from "../loops/nodes.js";
import { constantTrips, immediateLike, int, register, registerLike } from "../loops/operands.js";
import { ceilingOf, lengthOf, runOf } from "../loops/runs.js";

/** Steps between compensations. A tile has many sums to compensate, so it takes longer runs. */
const RUN = { plain: 64, tile: 256 };

const drifts = ({ combiner, current }: Carried): boolean =>
  combiner === "add" && current.dtype === "f32";

/**
 * Keeps a long Float32 sum from drifting, without leaving 32-bit lanes: it adds short runs plainly,
 * and adds their totals with Kahan's compensation.
 *
 *   for k in 0..n: s += x[k]   →   for run: (for k in run: p += x[k]); s, lost = kahan(s, lost, p)
 */
export function compensateSums(block: Block): Block {
  const builder = new Builder();
  for (const original of block) {
    const statement = mapBlocks(original, compensateSums);
    const sums = statement.kind === "for" ? statement.carried.filter(drifts).length : 0;
    const run = sums > 4 ? RUN.tile : RUN.plain;
    if (statement.kind === "for" && sums > 0 && (constantTrips(statement) ?? Infinity) > run) {
      compensate(builder, statement, run * statement.step);
    } else {
      builder.emit(statement);
    }
  }
  return builder.block;
}

function compensate(builder: Builder, loop: For, span: number): void {
  const runs = ceilingOf(builder, lengthOf(builder, loop), int(span));
  const index = register("run", "i32");
  const [body, carried] = builder.capture(() => {
    const { start, end } = runOf(builder, loop, index, int(span));
    const currents = loop.carried.map(({ current }) => registerLike(current));
    const inner = loop.carried.map((value, i) => ({
      ...value,
      init: drifts(value) ? immediateLike(value.current, 0) : currents[i],
      result: registerLike(value.result),
    }));
    builder.emit({ ...loop, start, end, carried: inner });
    return loop.carried.flatMap((value, i): Carried[] => {
      const outer = { init: value.init, current: currents[i], result: value.result };
      if (!drifts(value)) return [{ ...outer, next: inner[i].result }];
      const excess = registerLike(value.current);
      const [next, nextExcess] = kahanStep(builder, currents[i], excess, inner[i].result);
      const init = immediateLike(excess, 0);
      return [
        { ...outer, next },
        { init, current: excess, next: nextExcess, result: registerLike(excess) },
      ];
    });
  });
  builder.emit({
    kind: "for",
    index,
    start: int(0),
    end: runs,
    step: 1,
    independent: false,
    carried,
    body,
  });
}

/** The new total, and by how much rounding made it too large. */
function kahanStep(builder: Builder, total: Operand, excess: Operand, part: Operand): Operand[] {
  const wanted = builder.op("sub", part, excess);
  const next = builder.op("add", total, wanted);
  const error = builder.op("sub", builder.op("sub", next, total), wanted);
  // Once the total is infinite there is nothing to compensate, and trying would give NaN.
  const isUsable = builder.op("lt", builder.op("abs", error), Infinity);
  return [next, builder.op("select", isUsable, error, 0)];
}
