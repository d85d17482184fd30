import type { Builder } from "../loops/builder.js";
import { Cloner } from "../loops/clone.js";
import { isMap, type Slice, sliceOf, storedBuffers } from "../loops/dependence.js";
import type { Block, For, Load, Operand, Register, Statement } from "../loops/nodes.js";
import { constantOf, constantTrips, immediate, int } from "../loops/operands.js";
import { replaceStatements } from "../loops/replace-statements.js";
import type { Lanes } from "./lanes.js";

/** A load that an inner loop repeats, and that is better read from a compact copy. */
export interface Packable {
  readonly load: Load;
  readonly address: Slice;
  /** The loops that its address moves with, outermost first. */
  readonly walked: readonly For[];
  /** The loops that only repeat it. */
  readonly repeating: readonly For[];
}

/** The loads of a vector loop that are worth packing. */
export function packablesOf(lanes: Lanes): Packable[] {
  const found: Packable[] = [];
  const written = storedBuffers(lanes.loop.body);
  const isFixed = ({ start, end, step }: For): boolean =>
    constantOf(start) === 0 && step === 1 && !lanes.definitions.has(end);
  const visit = (block: Block, loops: readonly For[]): void => {
    for (const statement of block) {
      if (statement.kind === "for" && isFixed(statement))
        visit(statement.body, [...loops, statement]);
      if (statement.kind !== "load" || loops.length === 0) continue;
      const { buffer, index, result } = statement;
      if (!lanes.vectors.has(result) || lanes.definitions.has(buffer)) continue;
      // Panels are filled first, before the loop has written anything.
      if (written.has(buffer)) continue;
      const address = sliceOf([index], lanes.definitions);
      const walked = loops.filter((loop) => address.sources.has(loop.index));
      const repeating = loops.filter((loop) => !walked.includes(loop));
      const repeats = repeating.reduce((all, loop) => all * constantTrips(loop), 1);
      if (walked.length < address.sources.size || repeats < 4) continue;
      // Contiguous lanes are packed only in a tile, whose steps would each touch another page.
      const isTiled = walked.length > 0 && repeating.some(isMap);
      if (isTiled || !lanes.isContiguous(index))
        found.push({ load: statement, address, walked, repeating });
    }
  };
  visit(lanes.loop.body, []);
  return found;
}

/** Emits a buffer for each load, with room for `width` lanes. */
export function allocatePanels(
  builder: Builder,
  all: readonly Packable[],
  width: number,
): Register[] {
  return all.map(({ load, walked }) => {
    const length = walked.reduce(
      (total: Operand, { end }) =>
        builder.op("mul", total, builder.op("toF64", builder.op("max", end, 1))),
      immediate("f64", width),
    );
    return builder.allocate("panel", load.buffer.dtype, length);
  });
}

/**
 * The body of `loop`, changed to copy each load into its panel first and to read it from there.
 * `first` is the first of the `width` values of the index that share the panel.
 *
 *   for i: for k: b[k][j]   →   for k: panel[k][j - first] = b[k][j];  for i: for k: panel[k][j - first]
 */
export function packOperands(
  builder: Builder,
  loop: For,
  packables: readonly Packable[],
  panels: readonly Register[],
  { first, width }: { readonly first: Operand; readonly width: number },
): Block {
  const slot = (out: Builder, { walked }: Packable, indices: readonly Operand[]): Operand => {
    const row = walked.reduce(
      (outer: Operand, { end }, i) => out.op("add", out.op("mul", outer, end), indices[i]),
      int(0),
    );
    return out.op("add", out.op("mul", row, width), out.op("sub", loop.index, first));
  };

  const fill = (packable: Packable, panel: Register, indices: readonly Operand[]): void => {
    const { load, address, walked } = packable;
    const next = walked[indices.length];
    if (next) {
      const range = { end: next.end, independent: true, name: "pack" };
      builder.each(range, (i) => fill(packable, panel, [...indices, i]));
      return;
    }
    const cloner = new Cloner(walked.map(({ index }, i) => [index, indices[i]]));
    builder.emitAll(cloner.block([...address.statements, load]));
    builder.store(panel, slot(builder, packable, indices), cloner.use(load.result));
  };

  const redirect = (out: Builder, statement: Statement): boolean => {
    const position = packables.findIndex(({ load }) => load === statement);
    if (position < 0) return false;
    const packable = packables[position];
    const indices = packable.walked.map(({ index }) => index);
    out.emit({ ...packable.load, buffer: panels[position], index: slot(out, packable, indices) });
    return true;
  };

  return builder.capture(() => {
    for (const [i, packable] of packables.entries()) {
      // The load is in range only if every loop around it runs.
      const once = packable.repeating.reduce(
        (n: Operand, { end }) => builder.op("min", n, end),
        int(1),
      );
      builder.each({ end: once, independent: true, name: "once" }, () =>
        fill(packable, panels[i], []),
      );
    }
    builder.emitAll(replaceStatements(loop.body, redirect));
  })[0];
}
