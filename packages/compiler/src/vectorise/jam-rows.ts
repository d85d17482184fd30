import type { Builder } from "../loops/builder.js";
import { Cloner } from "../loops/clone.js";
import { controlsOf, dependents, isMap } from "../loops/dependence.js";
import { jam } from "../loops/jam.js";
import type { Block, For, Operand, Statement } from "../loops/nodes.js";
import { constantTrips } from "../loops/operands.js";
import { replaceStatements } from "../loops/replace-statements.js";
import { forEachStatement, initsOf, inputsOf, isControl, someStatement } from "../loops/walk.js";
import type { Lanes } from "./lanes.js";

/** An inner loop whose steps each run a reduction over the same vectors. */
export interface Rows {
  readonly loop: For;
  /** The values that one step carries through that reduction. */
  readonly accumulators: number;
}

/** The innermost loop of a vector loop's body that makes the rows of a tile. */
export function rowsOf(lanes: Lanes): Rows | undefined {
  let rows: Rows | undefined;
  forEachStatement(lanes.loop.body, (loop) => {
    if (loop.kind !== "for" || loop.step > 1 || !loop.body.some(({ kind }) => kind === "for"))
      return;
    const perRow = dependents(loop.body, [loop.index, ...loop.carried.map((c) => c.current)]);
    const isShared = (statement: Statement): boolean =>
      statement.kind === "load" &&
      lanes.vectors.has(statement.result) &&
      !perRow.has(statement.result);
    const reductions = loop.body.filter(
      (inner): inner is For =>
        inner.kind === "for" &&
        !controlsOf(inner).some((bound) => perRow.has(bound)) &&
        someStatement(inner.body, isShared),
    );
    if (reductions.length === 0 || (!isMap(loop) && !splitSteps(loop))) return;
    rows = { loop, accumulators: Math.max(1, ...reductions.map(({ carried }) => carried.length)) };
  });
  return rows;
}

/** Separates what a step computes on its own from what needs the step before, if no loop does. */
function splitSteps({ body, carried }: For): { own: Block; chained: Block } | undefined {
  const chain = dependents(
    body,
    carried.map(({ current }) => current),
  );
  const isChained = (statement: Statement): boolean =>
    inputsOf(statement).some((i) => chain.has(i));
  const isBlocked = (statement: Statement): boolean =>
    isControl(statement) &&
    (someStatement([statement], isChained) || statement.carried.some((c) => chain.has(c.result)));
  if (body.some(isBlocked) || someStatement(body, ({ kind }) => kind === "store")) return undefined;
  return { own: body.filter((s) => !isChained(s)), chained: body.filter(isChained) };
}

/** `block`, with the loop that has this `index` taking `count` steps at a time. */
export function jamRows(block: Block, index: Operand, count: number): Block {
  return replaceStatements(block, (builder, loop) => {
    if (loop.kind !== "for" || loop.index !== index) return false;
    const rows = Math.max(Math.min(count, constantTrips(loop)), 1);
    (isMap(loop) ? jamMap : jamSteps)(builder, loop, rows);
    return true;
  });
}

const offsets = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** Rows past the end do the last one again, which needs no second loop. */
function jamMap(builder: Builder, { index, start, end, body }: For, count: number): void {
  builder.each({ start, end, step: count, independent: true, name: index.name }, (first) => {
    const last = builder.op("sub", end, 1);
    const row = (i: number): Operand =>
      i ? builder.op("min", builder.op("add", first, i), last) : first;
    jam(
      builder,
      body,
      offsets(count).map((i) => [[index, row(i)]]),
    );
  });
}

function jamSteps(builder: Builder, loop: For, count: number): void {
  const { own, chained } = splitSteps(loop) as { own: Block; chained: Block };
  const { index, start, carried } = loop;
  const end = builder.op("max", loop.end, start);
  const middle = builder.op("sub", end, builder.op("rem", builder.op("sub", end, start), count));
  const range = { start, end: middle, step: count, name: index.name, like: carried };
  const totals = builder.loop(range, initsOf(loop), (first, currents) => {
    const bindings = offsets(count).map((i) => [[index, builder.op("add", first, i)] as const]);
    return jam(builder, own, bindings).reduce((values: readonly Operand[], copy) => {
      const step = new Cloner(
        carried.map(({ current }, i) => [current, values[i]]),
        copy,
      );
      builder.emitAll(step.block(chained));
      return carried.map(({ next }) => step.use(next));
    }, currents);
  });
  builder.copy(loop, { start: middle, end }, totals, carried);
}
