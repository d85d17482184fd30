import { mapBlocks, renameIn } from "../loops/clone.js";
import { sliceOf, topDefinitionsOf } from "../loops/dependence.js";
import type { Allocate, Block, For, If, Operand, Repeat, Statement } from "../loops/nodes.js";
import { isSameOperand } from "../loops/operands.js";
import { inputsOf, isControl } from "../loops/walk.js";

/**
 * Makes the scratch of a loop once, outside it. Buffers of one size that are never alive together
 * become one.
 *
 *   for i: t = allocate(n); …; free(t)   →   t = allocate(n); for i: …; free(t)
 *
 * The steps then share memory, so this comes after every pass that relies on their independence.
 */
export function hoistAllocations(block: Block): Block {
  return block.flatMap((statement): Block => {
    if (!isControl(statement)) return [statement];
    const { setUp, allocations, loop } = takeScratch(statement);
    const frees = allocations.map(({ result }): Statement => ({ kind: "free", buffer: result }));
    return [...setUp, ...allocations, loop, ...frees];
  });
}

/** A loop without the allocations that can be made before it. */
export interface Scratch<T> {
  /** The pure statements that give their sizes. */
  readonly setUp: Block;
  readonly allocations: readonly Allocate[];
  readonly loop: T;
}

/** Takes the scratch out of a loop and out of the loops inside it. */
export function takeScratch<T extends For | Repeat | If>(original: T): Scratch<T> {
  const loop = mapBlocks(original, hoistAllocations) as T;
  const freed = new Set(loop.body.flatMap((s) => (s.kind === "free" ? [s.buffer] : [])));
  if (freed.size === 0) return { setUp: [], allocations: [], loop };

  const definitions = topDefinitionsOf(loop);
  const allocations: Allocate[] = [];
  const idle: Allocate[] = [];
  const homes = new Map<Operand, Allocate>();
  const body = loop.body.filter((statement) => {
    const released = statement.kind === "free" && homes.get(statement.buffer);
    if (released) idle.push(released);
    if (statement.kind !== "allocate" || !freed.has(statement.result)) return !released;
    if (sliceOf(inputsOf(statement), definitions).sources.size > 0) return true;
    const twin = idle.findIndex((other) => isSameBuffer(other, statement));
    if (twin < 0) allocations.push(statement);
    homes.set(statement.result, twin < 0 ? statement : idle.splice(twin, 1)[0]);
    return false;
  });

  const setUp = sliceOf(allocations.flatMap(inputsOf), definitions).statements;
  const moved = new Set<Statement>(setUp);
  const rest = mapBlocks({ ...loop, body }, (inner) => inner.filter((s) => !moved.has(s)));
  if (homes.size === allocations.length) return { setUp, allocations, loop: rest as T };
  const names = new Map([...homes].map(([buffer, home]) => [buffer, home.result]));
  return { setUp, allocations, loop: renameIn([rest], names)[0] as T };
}

function isSameBuffer(left: Allocate, right: Allocate): boolean {
  return (
    left.result.dtype === right.result.dtype &&
    isSameOperand(left.length, right.length) &&
    isSameOperand(left.zeroed, right.zeroed)
  );
}
