import type { Comprehension, Expr, Get, Node, Output, Program } from "@ein/core";
import { UNROLLED_TRIPS } from "../costs.js";
import { costOfNode } from "../graph/cost.js";
import {
  blocksUpdate,
  clampedIndex,
  isPartial,
  isRegular,
  readsOf,
  readValue,
  steppedScope,
} from "../graph/reads.js";
import { replaceNodes } from "../graph/rewrite.js";
import { apply } from "../graph/substitute.js";
import { comprehensionOf, constantOf } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

/** What storing an element and loading it again is worth, in operations. */
const STORAGE_COST = 8;

/** The most nodes that are copied for one read. */
const LARGEST_COPY = 64;

/**
 * Recomputes the elements of an array at each of its reads, where that is cheaper than storing it:
 * views such as slices and transposes, a little arithmetic read a few times, and tiny vectors.
 *
 *   t = array(i => 2·a[i]);  array(i => t[i] + t[i + 1])   →   array(i => 2·a[i] + 2·a[i + 1])
 */
export function inlineCheapProducers(program: Program): Program {
  const usage = Usage.of(program);
  const chosen = new Set<Node>();
  const inlined = new Map<Node, Expr>();
  for (const array of usage.scopes.order) {
    if (array.kind !== "array" || !isRegular(array)) continue;
    const inside = usage.nodesInside(array.body);
    if (inside.length > LARGEST_COPY || inside.some(isPartial)) continue;
    // Its cost is about to grow, so it waits for the next round.
    if (inside.some((node) => inlined.has(node) || chosen.has(node))) continue;
    const { reads, only } = readsOf(usage, array);
    if (reads.length === 0 || !isCheap(usage, array, inside, only ? reads : undefined)) continue;

    if (reads.some((read) => blocksUpdate(usage, array, read))) continue;

    chosen.add(array);
    const copies = new Map<Expr, Expr[]>();
    for (const read of reads) {
      const index = clampedIndex(usage, array, read.index);
      const elements = copies.get(read.index) ?? apply(array.body, [index]);
      copies.set(read.index, elements);
      inlined.set(read, readValue(usage, array, read, elements[(read.array as Output).position]));
    }
  }
  return replaceNodes(program, inlined);
}

/** `reads` is missing where the array has to be stored in any case. */
function isCheap(usage: Usage, array: Comprehension, inside: Node[], reads?: Get[]): boolean {
  const isTiny = (constantOf(array.count) ?? Infinity) <= UNROLLED_TRIPS;
  if (isTiny && reads?.every((read) => read.index.kind === "constant")) return true;

  let cost = 0;
  let loads = 0;
  for (const node of inside) {
    if (node.kind === "get") loads += node.type.rank === 0 ? 1 : 0;
    else if (node.kind !== "array" && !isIndexArithmetic(node)) cost += costOfNode(usage, node);
  }
  cost += Math.max(0, loads - array.types.length);
  const elementReads = reads?.flatMap((read) => scalarReads(usage, read));
  const isFullyRead = elementReads?.every((read) => read !== undefined) ?? false;
  // A row that is needed whole would be built again at each read.
  if (array.body.results.some(comprehensionOf) && !isFullyRead) return false;
  if (cost === 0) return true;
  if (cost > 2 * STORAGE_COST) return false;
  if (!elementReads?.every((read) => read && !isRepeated(usage, array, read))) return false;
  return cost * (elementReads.length / array.types.length - 1) <= STORAGE_COST;
}

function isIndexArithmetic(node: Node): boolean {
  if (node.kind !== "operation" || node.type.dtype !== "i32") return false;
  const readsData = node.args.some((arg) => arg.kind === "get");
  return !readsData && ["add", "sub", "mul", "min", "max"].includes(node.op);
}

/** The reads of single elements that go through `read`, and `undefined` for each other use. */
function scalarReads(usage: Usage, read: Get): (Get | undefined)[] {
  if (read.type.rank === 0) return [read];
  if (usage.isRoot(read)) return [undefined];
  return usage
    .usersOf(read)
    .flatMap((user) => (user.kind === "get" ? scalarReads(usage, user) : [undefined]));
}

/** Whether some loop around `read` comes back to the same elements. */
function isRepeated(usage: Usage, array: Comprehension, read: Get): boolean {
  const loops = usage.scopesBetween(usage.scopes.of(array), usage.scopes.of(read));
  const remaining = new Set(loops);
  for (let link: Expr = read; link.kind === "get"; link = link.array) {
    const stepped = steppedScope(link.index, loops);
    if (stepped) remaining.delete(stepped);
  }
  return remaining.size > 0;
}
