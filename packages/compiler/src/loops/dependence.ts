/** Which registers of a block come from where. */
import type { Block, Compute, For, Operand, Register, Statement } from "./nodes.js";
import {
  blocksOf,
  boundBy,
  carriedOf,
  forEachStatement,
  inputsOf,
  isControl,
  resultsOf,
  yieldsOf,
} from "./walk.js";

/** The statement that defines each register of a block, at any depth. */
export function definitionsIn(block: Block): Map<Operand, Statement> {
  const definitions = new Map<Operand, Statement>();
  forEachStatement(block, (statement) => record(definitions, statement));
  return definitions;
}

/** The same for the registers that the statements directly inside a loop can see. */
export function topDefinitionsOf(loop: Statement): Map<Operand, Statement> {
  const definitions = new Map<Operand, Statement>();
  for (const statement of [loop, ...blocksOf(loop).flat()]) record(definitions, statement);
  return definitions;
}

function record(definitions: Map<Operand, Statement>, statement: Statement): void {
  if (statement.kind === "compute" || statement.kind === "load") {
    definitions.set(statement.result, statement);
    return;
  }
  for (const register of resultsOf(statement)) definitions.set(register, statement);
  for (const register of boundBy(statement)) definitions.set(register, statement);
}

/** The registers that a block reads and does not define. */
export function freeRegisters(block: Block): Register[] {
  const defined = definitionsIn(block);
  const free = new Set<Register>();
  const note = (operand: Operand): void => {
    if (operand.kind === "register" && !defined.has(operand)) free.add(operand);
  };
  forEachStatement(block, (statement) => {
    inputsOf(statement).forEach(note);
    yieldsOf(statement).forEach(note);
  });
  return [...free];
}

/** What decides how often the blocks of a statement run. */
export function controlsOf(statement: Statement): readonly Operand[] {
  if (statement.kind === "for") return [statement.start, statement.end];
  return statement.kind === "repeat" || statement.kind === "if" ? [statement.condition] : [];
}

/**
 * `seeds` and the registers of `block` whose values follow from them. It does not look through
 * memory, so a buffer that is written and then read in the block must be a seed itself.
 */
export function dependents(block: Block, seeds: Iterable<Operand>): Set<Operand> {
  const found = new Set(seeds);
  const has = (operand: Operand): boolean => found.has(operand);
  const visit = (statement: Statement): void => {
    if (!isControl(statement)) {
      if (inputsOf(statement).some(has))
        for (const result of resultsOf(statement)) found.add(result);
      return;
    }
    const markCarried = (): boolean => {
      const isControlled = controlsOf(statement).some(has);
      const before = found.size;
      if (isControlled && statement.kind === "for") found.add(statement.index);
      for (const { current, init, next, result } of carriedOf(statement)) {
        if (isControlled || has(init) || has(next)) found.add(current).add(result);
      }
      return found.size > before;
    };
    markCarried();
    do for (const inner of blocksOf(statement)) inner.forEach(visit);
    while (markCarried());
  };
  block.forEach(visit);
  return found;
}

/** The pure statements that compute some operands, in order, and the registers they start from. */
export interface Slice {
  readonly statements: readonly Compute[];
  /** Those of the starting registers that `definitions` knows: loads, indices and the like. */
  readonly sources: ReadonlySet<Operand>;
}

/** Follows `operands` back through the pure statements among `definitions`. */
export function sliceOf(
  operands: readonly Operand[],
  definitions: ReadonlyMap<Operand, Statement>,
): Slice {
  const statements: Compute[] = [];
  const sources = new Set<Operand>();
  const seen = new Set<Operand>();
  const pending: (Operand | Compute)[] = [...operands];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === "compute") {
      statements.push(next);
    } else if (!seen.has(next)) {
      seen.add(next);
      const definition = definitions.get(next);
      if (definition?.kind === "compute") pending.push(definition, ...definition.args);
      else if (definition) sources.add(next);
    }
  }
  return { statements, sources };
}

/** Whether a loop's iterations each write their own elements and pass nothing on. */
export function isMap(statement: Statement): statement is For & { readonly independent: true } {
  return statement.kind === "for" && statement.independent && statement.carried.length === 0;
}

/** The buffers that a block stores to, at any depth. */
export function storedBuffers(block: Block): Set<Operand> {
  const buffers = new Set<Operand>();
  forEachStatement(block, (statement) => {
    if (statement.kind === "store") buffers.add(statement.buffer);
  });
  return buffers;
}
