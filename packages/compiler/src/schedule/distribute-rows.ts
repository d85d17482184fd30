/**
 * Cuts the body of a loop over rows into loops of their own, each over one block of rows, so that
 * the reductions among them can be tiled. Scratch that was for one row gets room for the block.
 *
 *   for i: t = f(i); for j: c[i][j] = sum(k => t[k]·b[k][j])
 *     →   for block: (for i in block: t[i] = f(i)); for j: for i in block: c[i][j] = …
 */

import type { Builder } from "../loops/builder.js";
import { Cloner } from "../loops/clone.js";
import { definitionsIn, freeRegisters, sliceOf } from "../loops/dependence.js";
import type { Allocate, Block, For, Operand, Register, Statement } from "../loops/nodes.js";
import { replaceStatements } from "../loops/replace-statements.js";
import { inputsOf, someStatement, yieldsOf } from "../loops/walk.js";

/** The rows from `first`, of which there are `count` and at most `height`. */
export interface RowBlock {
  readonly first: Operand;
  readonly count: Operand;
  readonly height: Operand;
}

/** Emits the loops for one block. `refine` is applied to the bodies of those that are not tiles. */
export type SegmentEmitter = (
  builder: Builder,
  rows: RowBlock,
  refine: (body: Block) => Block,
) => void;

/** The buffers that each step of a loop makes for itself. */
export function scratchOf(loop: For): Allocate[] {
  return loop.body.filter((statement) => statement.kind === "allocate");
}

/** Plans the distribution of `rows` around `tiles`, unless its scratch cannot be widened. */
export function distribute(
  rows: For,
  tiles: readonly For[],
  perRow: ReadonlySet<Operand>,
): SegmentEmitter | undefined {
  const scratch = scratchOf(rows);
  const definitions = definitionsIn(rows.body);
  const buffers = new Set<Operand>(scratch.map(({ result }) => result));
  const isFixed = (operand: Operand): boolean => !definitions.has(operand) && !perRow.has(operand);
  const isPassedOn = (statement: Statement): boolean =>
    !["load", "store", "free"].includes(statement.kind) &&
    [...inputsOf(statement), ...yieldsOf(statement)].some((operand) => buffers.has(operand));
  if (!scratch.flatMap(inputsOf).every(isFixed) || !tiles.every(({ end }) => isFixed(end))) {
    return undefined;
  }
  if (someStatement(rows.body, isPassedOn)) return undefined;

  const segments: Statement[][] = [[]];
  for (const statement of rows.body) {
    const isScratch = statement.kind === "free" && buffers.has(statement.buffer);
    if (tiles.includes(statement as For)) segments.push([statement], []);
    else if (statement.kind !== "allocate" && !isScratch) segments.at(-1)?.push(statement);
  }
  // Pure values are computed again in each segment, and the others are passed on in memory.
  const slices = segments.map((segment) => sliceOf(freeRegisters(segment), definitions));
  const passed = [...new Set(slices.flatMap(({ sources }) => [...sources]))].filter(
    (source): source is Register => !buffers.has(source),
  );
  if (passed.some(({ lanes }) => lanes !== 1)) return undefined;

  return (builder, { first, count, height }, refine) => {
    const copies = builder.op("toF64", height);
    for (const allocation of scratch) {
      builder.emit({ ...allocation, length: builder.op("mul", allocation.length, copies) });
    }
    const cells = new Map(
      passed.map((value) => [value, builder.allocate("cells", value.dtype, copies)]),
    );

    const emitRow = (position: number, body: Block, row: Operand, cloner: Cloner): void => {
      cloner.set(rows.index, builder.op("add", first, row));
      for (const [value, cell] of cells) {
        if (slices[position].sources.has(value)) cloner.set(value, builder.load(cell, row));
      }
      builder.emitAll(cloner.block(slices[position].statements));
      const starts = new Map<Operand, Operand>(
        scratch.map(({ result, length }) => [
          result,
          builder.op("mul", row, builder.op("toI32", length)),
        ]),
      );
      builder.emitAll(shiftAccesses(cloner.block(body), starts));
      const defined = definitionsIn(body);
      for (const [value, cell] of cells) {
        if (defined.has(value)) builder.store(cell, row, cloner.use(value));
      }
    };
    const rowRange = { end: count, independent: true, name: rows.index.name };
    for (const [position, segment] of segments.entries()) {
      const tile = tiles.find((candidate) => candidate === segment[0]);
      if (!tile) {
        builder.each(rowRange, (row) => emitRow(position, refine(segment), row, new Cloner()));
        continue;
      }
      builder.each({ end: tile.end, independent: true, name: tile.index.name }, (column) => {
        const cloner = new Cloner([[tile.index, column]]);
        builder.each(rowRange, (row) => emitRow(position, tile.body, row, cloner));
      });
    }
    builder.free([...buffers, ...cells.values()]);
  };
}

/** Moves each access to a widened buffer to the part that belongs to this row. */
function shiftAccesses(block: Block, starts: ReadonlyMap<Operand, Operand>): Block {
  return replaceStatements(block, (builder, access) => {
    if (access.kind !== "load" && access.kind !== "store") return false;
    const start = starts.get(access.buffer);
    if (start) builder.emit({ ...access, index: builder.op("add", start, access.index) });
    return start !== undefined;
  });
}
