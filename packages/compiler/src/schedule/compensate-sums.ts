import { Builder } from "../loops/builder.js";
import { mapBlocks } from "../loops/clone.js";
import type { Block, Carried, For, Operand } from "../loops/nodes.js";
import { constantTrips, immediateLike, int } from "../loops/operands.js";
import { ceilingOf, lengthOf, runOf } from "../loops/runs.js";
import { initsOf } from "../loops/walk.js";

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
    if (statement.kind === "for" && sums > 0 && constantTrips(statement) > run) {
      compensate(builder, statement, run * statement.step);
    } else {
      builder.emit(statement);
    }
  }
  return builder.block;
}

function compensate(builder: Builder, loop: For, span: number): void {
  const { carried } = loop;
  const runs = ceilingOf(builder, lengthOf(builder, loop), int(span));
  // After the loop's own values comes the excess of each. Those that are unused are dropped later.
  const zeros = carried.map(({ current }) => immediateLike(current, 0));
  builder.loop(
    { end: runs, name: "run", defines: carried },
    [...initsOf(loop), ...zeros],
    (run, state) => {
      const { start, end } = runOf(builder, loop, run, int(span));
      const inits = carried.map((value, i) => (drifts(value) ? zeros[i] : state[i]));
      const steps = builder
        .copy(loop, { start, end }, inits)
        .carried.map((value, i) =>
          drifts(value)
            ? kahanStep(builder, state[i], state[carried.length + i], value.result)
            : [value.result, zeros[i]],
        );
      return [...steps.map(([total]) => total), ...steps.map(([, excess]) => excess)];
    },
  );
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
