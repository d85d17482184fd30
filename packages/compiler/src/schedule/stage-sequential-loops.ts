import { costOfOp } from "../costs.js";
import { Builder } from "../loops/builder.js";
import { Cloner, mapBlocks } from "../loops/clone.js";
import { definitionsIn, freeRegisters, sliceOf, storedBuffers } from "../loops/dependence.js";
import type { Block, For, Operand, Register, Statement } from "../loops/nodes.js";
import { constantTrips, immediate, int } from "../loops/operands.js";
import { ceilingOf, lengthOf, runOf } from "../loops/runs.js";
import type { Target } from "../loops/target.js";
import { initsOf, inputsOf, someStatement } from "../loops/walk.js";

/** Steps in a run. Its values should stay in the L1 cache. */
const RUN = 512;

/** What passing one value through memory costs, in operations. */
const STAGING_COST = 3;

/**
 * Takes what the steps of a sequential loop compute independently into a map of its own, a run of
 * steps at a time, where it can be vectorised.
 *
 *   for i: s = max(s, f(x[i])); y[i] = s   →   for run: (for i in run: t[i] = f(x[i]));
 *                                                       for i in run: s = max(s, t[i]); y[i] = s
 */
export function stageSequentialLoops(program: Block, target: Target): Block {
  if (target.vectorBytes === 0) return program;
  const definitions = definitionsIn(program);
  const visit = (block: Block, isInMap: boolean): Block => {
    const builder = new Builder();
    for (const statement of block) {
      const isLoop = statement.kind === "for";
      // Inside a map, a loop that only carries scalars is better vectorised across that map.
      const isCandidate = isLoop && (!isInMap || someStatement(statement.body, isStore));
      if (isCandidate && stage(builder, statement, definitions)) continue;
      const isIndependent = isInMap || (isLoop && statement.independent);
      builder.emit(mapBlocks(statement, (inner) => visit(inner, isIndependent)));
    }
    return builder.block;
  };
  return visit(program, false);
}

const isStore = ({ kind }: Statement): boolean => kind === "store";

/** The statements of a body that need no earlier step. */
function independentPart(loop: For, definitions: ReadonlyMap<Operand, Statement>): Set<Statement> {
  const written = storedBuffers(loop.body);
  // A buffer that was selected may be one that is written under another name.
  const isStable = (buffer: Operand): boolean =>
    !written.has(buffer) && definitions.get(buffer)?.kind !== "compute";
  const chained = new Set<Operand>(definitionsIn([loop]).keys());
  chained.delete(loop.index);
  const part = new Set<Statement>();
  for (const statement of loop.body) {
    const isPure =
      statement.kind === "compute" || (statement.kind === "load" && isStable(statement.buffer));
    if (!isPure || statement.result.lanes !== 1) continue;
    if (inputsOf(statement).some((input) => chained.has(input))) continue;
    chained.delete(statement.result);
    part.add(statement);
  }
  return part;
}

function stage(builder: Builder, loop: For, all: ReadonlyMap<Operand, Statement>): boolean {
  const isSimple = (s: Statement): boolean => ["compute", "load", "store", "if"].includes(s.kind);
  if (loop.independent || constantTrips(loop) < RUN / 8) return false;
  if (someStatement(loop.body, (statement) => !isSimple(statement))) return false;
  const part = independentPart(loop, all);
  const own = definitionsIn([...part]);
  const rest = loop.body.filter((statement) => !part.has(statement));
  const needed = [...freeRegisters(rest), ...loop.carried.map(({ next }) => next)].filter((value) =>
    own.has(value),
  );
  // An address that follows from the index alone is as quick to compute again.
  const isCheap = (value: Operand): boolean => {
    const { sources, statements } = sliceOf([value], own);
    return (
      sources.size === 0 &&
      statements.every(({ result }) => result.dtype === "i32" || result.dtype === "bool")
    );
  };
  const staged = [...new Set(needed.filter((value) => !isCheap(value)))] as Register[];
  const repeated = sliceOf(needed.filter(isCheap), own).statements;
  let saved = -repeated.length;
  for (const s of part) saved += s.kind === "compute" ? costOfOp(s.op, s.result.dtype) : 1;
  if (staged.length === 0 || saved <= STAGING_COST * staged.length) return false;

  const buffers = staged.map(({ dtype }) =>
    builder.allocate("staged", dtype, immediate("f64", RUN)),
  );
  const runs = ceilingOf(builder, lengthOf(builder, loop), int(RUN));
  const range = { end: runs, name: "run", like: loop.carried, defines: loop.carried };
  builder.loop(range, initsOf(loop), (index, currents) => {
    const { start: first, length: end } = runOf(builder, loop, index, int(RUN));
    builder.each({ end, independent: true, name: loop.index.name }, (step) => {
      const cloner = new Cloner([[loop.index, builder.op("add", first, step)]]);
      builder.emitAll(cloner.block([...part]));
      for (const [i, value] of staged.entries()) builder.store(buffers[i], step, cloner.use(value));
    });
    return builder.loop(
      { end, name: loop.index.name, like: loop.carried },
      currents,
      (step, state) => {
        const cloner = new Cloner([
          [loop.index, builder.op("add", first, step)],
          ...loop.carried.map(({ current }, i) => [current, state[i]] as const),
          ...staged.map((value, i) => [value, builder.load(buffers[i], step)] as const),
        ]);
        builder.emitAll(cloner.block([...repeated, ...rest]));
        return loop.carried.map(({ next }) => cloner.use(next));
      },
    );
  });
  builder.free(buffers);
  return true;
}
