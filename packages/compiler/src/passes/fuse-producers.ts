import type { Comprehension, Expr, Get, Node, Output, Program, Scope } from "@ein/core";
import { ASSUMED_TRIPS } from "../costs.js";
import { costOfLambda } from "../graph/cost.js";
import {
  blocksUpdate,
  clampedIndex,
  coversRange,
  isPartial,
  isRegular,
  readsOf,
  readValue,
  steppedScope,
} from "../graph/reads.js";
import { replaceNodes } from "../graph/rewrite.js";
import { innerComprehension } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

/**
 * Computes the elements of an array where they are read, if each is read at most once.
 *
 *   t = array(i => f(i));  sum(k => g(t[k]))   →   sum(k => g(f(k)))
 *
 * It takes one axis at a time. So a matrix whose rows are read once, but whose elements are read
 * often, becomes a row of scratch. The body moves and is not copied, so a chain fuses in one pass.
 */
export function fuseProducers(program: Program): Program {
  const usage = Usage.of(program);
  const moves = new Map<Node, Expr>();
  const resolved = (index: Expr): Expr => moves.get(index) ?? index;

  // Readers come first, so that reads which their own fusion brings together count as one.
  for (const array of usage.scopes.order.toReversed()) {
    if (array.kind !== "array") continue;
    const { reads, only } = readsOf(usage, array);
    if (!only || !isRegular(array)) continue;
    const index = resolved(reads[0].index);
    if (!reads.every((read) => resolved(read.index) === index)) continue;
    if (!reads.every((read) => isWorthFusing(usage, array, read))) continue;

    moves.set(array.body.params[0], clampedIndex(usage, array, index));
    for (const read of reads) {
      const element = array.body.results[(read.array as Output).position];
      moves.set(read, readValue(usage, array, read, element));
    }
  }
  return replaceNodes(program, moves);
}

function isWorthFusing(usage: Usage, array: Comprehension, read: Get): boolean {
  const between = usage.scopesBetween(usage.scopes.of(array), usage.scopes.of(read));
  const inside = usage.nodesInside(array.body);
  if (inside.some((node) => node.kind === "call") || blocksUpdate(usage, array, read)) return false;
  if (inside.some(isPartial) && !coversRange(usage, read.index, array.count)) return false;

  const reduces = inside.some((node) => "body" in node && node.kind !== "array");
  // In a sequential loop, heavy work would lose its vectors and threads.
  if (between.some(({ loop }) => loop?.kind !== "array" && loop?.kind !== "aggregate")) {
    const isHeavyScalar =
      read.type.rank === 0 && costOfLambda(usage, array.body) > ASSUMED_TRIPS / 4;
    if (reduces || isHeavyScalar) return false;
  }
  return isReadOnce(usage, array, read, between, !reduces);
}

/** With `transposing`, later axes may account for loops that this one does not, as in `t[j][i]`. */
function isReadOnce(
  usage: Usage,
  array: Comprehension,
  read: Get,
  loops: readonly Scope[],
  transposing: boolean,
): boolean {
  const stepped = steppedScope(read.index, loops);
  if (stepped === undefined) return false;
  const remaining = loops.filter((scope) => scope !== stepped);
  const next = usage.soleUserOf(read);
  const inner = innerComprehension(array);
  if (remaining.length === 0) return true;
  if (!transposing || !inner || next?.kind !== "get") return false;

  const holdsOnlyInner = usage.scopes
    .inside(array.body)
    .nodes.every((node) => node === inner || node.kind === "output" || node.kind === "get");
  const deeper = usage.scopesBetween(usage.scopes.of(read), usage.scopes.of(next));
  return holdsOnlyInner && isReadOnce(usage, inner, next, [...remaining, ...deeper], true);
}
