import { Builder } from "../loops/builder.js";
import { Cloner, mapBlocks } from "../loops/clone.js";
import { dependents, isMap } from "../loops/dependence.js";
import type { Block, For, Operand, Statement } from "../loops/nodes.js";
import { constantTrips, int } from "../loops/operands.js";
import { ceilingOf } from "../loops/runs.js";
import type { Target } from "../loops/target.js";
import { forEachStatement, isControl, someStatement } from "../loops/walk.js";
import { stridesOf } from "../vectorise/strides.js";
import { tileShape } from "../vectorise/tile-shape.js";
import { distribute, type RowBlock, scratchOf } from "./distribute-rows.js";

/** The most rows that share one pass over the other operand. They should stay in the L2 cache. */
const MOST_ROWS = 128;

/** Columns in a block. A block is a task, and an engine can optimise a kernel only between tasks. */
const COLUMNS = 256;

/** The rows of a transpose that are written together, each to a cache line of its own. */
const TRANSPOSED_ROWS = 16;

/** The most elements of scratch that a block of rows may have in one buffer. */
const SCRATCH_ELEMENTS = 1 << 17;

/** An outermost loop is cut into at least this many blocks, for the threads to share. */
const SHARES = 8;

/**
 * Where all the rows of a map read the same data for a column, runs a block of rows inside the loop
 * over the columns. The vectoriser then packs that data once a block, and tiles the two loops.
 *
 *   for i: for j: c[i][j] = sum(k => a[i][k]·b[k][j])   →   for block: for j: for i in block: …
 *
 * A transpose is blocked in the same way, so that both sides use whole cache lines.
 */
export function blockLoops(block: Block, target: Target): Block {
  return blockWithin(block, target, true);
}

function blockWithin(block: Block, target: Target, isOutermost: boolean): Block {
  const builder = new Builder();
  for (const statement of block) {
    if (isMap(statement) && tryBlocking(builder, statement, target, isOutermost)) continue;
    const staysOutermost = isOutermost && !(statement.kind === "for" && statement.independent);
    builder.emit(mapBlocks(statement, (inner) => blockWithin(inner, target, staysOutermost)));
  }
  return builder.block;
}

function tryBlocking(builder: Builder, rows: For, target: Target, isOutermost: boolean): boolean {
  if (!rows.body.some(isMap) || constantTrips(rows) < 4) return false;
  const scratch = scratchOf(rows);
  const perRow = dependents(rows.body, [rows.index, ...scratch.map(({ result }) => result)]);
  const isColumns = (statement: Statement): statement is For =>
    isMap(statement) && !perRow.has(statement.end) && isPlain(statement.body);
  const tiles = rows.body.filter((s): s is For => isColumns(s) && sharesAcrossRows(s, perRow));
  const last = rows.body[rows.body.length - 1];
  const prefix = rows.body.slice(0, -1);
  const isPerfect =
    isColumns(last) && prefix.every(({ kind }) => kind === "compute" || kind === "load");
  const unit = tileShape(target).rows;
  const shares = isOutermost && target.threads ? SHARES : 1;

  if (isPerfect && (tiles.length > 0 || isTransposing(rows, last))) {
    const most = int(tiles.length > 0 ? MOST_ROWS : TRANSPOSED_ROWS);
    const height = blockHeight(builder, rows.end, most, unit, shares, 4 * unit);
    blockBoth(builder, rows, height, prefix, last);
    return true;
  }
  if (tiles.length === 0) return false;
  const emitSegments = distribute(rows, tiles, perRow);
  if (!emitSegments) return false;
  const most = scratch.reduce((limit: Operand, { length }) => {
    const fitting = builder.op("toI32", builder.op("div", SCRATCH_ELEMENTS, length));
    return builder.op("min", limit, builder.op("max", fitting, unit));
  }, int(MOST_ROWS));
  const height = blockHeight(builder, rows.end, most, unit, 2 * shares - 1, unit);
  builder.each(
    { end: ceilingOf(builder, rows.end, height), independent: true, name: "block" },
    (b) => {
      const rowBlock = rowBlockAt(builder, b, height, rows.end);
      emitSegments(builder, rowBlock, (inner) => blockWithin(inner, target, false));
    },
  );
  return true;
}

/** Whether a loop only computes and stores its own elements. */
function isPlain(body: Block): boolean {
  return !someStatement(body, (s) => isMap(s) || s.kind === "allocate" || s.kind === "if");
}

/** Whether an inner loop reads something that is different for each column but not for each row. */
function sharesAcrossRows(columns: For, perRow: ReadonlySet<Operand>): boolean {
  const perColumn = dependents(columns.body, [columns.index]);
  const isShared = (statement: Statement): boolean =>
    statement.kind === "load" && perColumn.has(statement.index) && !perRow.has(statement.result);
  return columns.body.some((inner) => inner.kind === "for" && someStatement(inner.body, isShared));
}

function isTransposing(rows: For, columns: For): boolean {
  if (someStatement(columns.body, (statement) => isControl(statement))) return false;
  const [down, across] = [stridesOf(rows), stridesOf(columns)];
  let found = false;
  forEachStatement(columns.body, (statement) => {
    if (statement.kind !== "load" || down.get(statement.index) !== 1) return;
    const stride = across.get(statement.index);
    found ||= stride !== undefined && !(Math.abs(stride) < 8);
  });
  return found;
}

/** A multiple of `unit` that cuts the rows evenly into at least `shares` blocks, within limits. */
function blockHeight(
  builder: Builder,
  count: Operand,
  most: Operand,
  unit: number,
  shares: number,
  least: number,
): Operand {
  const blocks = builder.op("max", ceilingOf(builder, count, most), shares);
  const even = builder.op("max", ceilingOf(builder, count, blocks), builder.op("min", most, least));
  return builder.op("mul", ceilingOf(builder, even, int(unit)), unit);
}

function rowBlockAt(builder: Builder, block: Operand, height: Operand, end: Operand): RowBlock {
  const first = builder.op("mul", block, height);
  return { first, height, count: builder.op("min", height, builder.op("sub", end, first)) };
}

function blockBoth(
  builder: Builder,
  rows: For,
  height: Operand,
  prefix: Block,
  columns: For,
): void {
  const across = builder.op("max", builder.op("quotient", columns.end, COLUMNS), 1);
  const width = builder.op(
    "mul",
    ceilingOf(builder, ceilingOf(builder, columns.end, across), int(64)),
    64,
  );
  const blocks = builder.op("mul", ceilingOf(builder, rows.end, height), across);
  builder.each({ end: blocks, independent: true, name: "block" }, (block) => {
    const down = builder.op("quotient", block, across);
    const { first, count } = rowBlockAt(builder, down, height, rows.end);
    const part = builder.op("sub", block, builder.op("mul", down, across));
    const span = rowBlockAt(builder, part, width, columns.end);
    builder.each({ end: span.count, independent: true, name: columns.index.name }, (column) => {
      builder.each({ end: count, independent: true, name: rows.index.name }, (row) => {
        const cloner = new Cloner([
          [rows.index, builder.op("add", first, row)],
          [columns.index, builder.op("add", span.first, column)],
        ]);
        builder.emitAll(cloner.block([...prefix, ...columns.body]));
      });
    });
  });
}
