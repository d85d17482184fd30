import type { loops } from "@ein/compiler";
import { forEachStatement } from "@ein/compiler/printing";

/** The buffers that a program may return, under any of their names. */
export function escapingBuffers(body: loops.Block): Set<loops.Operand> {
  const sources = new Map<loops.Operand, readonly loops.Operand[]>();
  const escaping = new Set<loops.Operand>();
  forEachStatement(body, (statement) => {
    if (statement.kind === "return") for (const { value } of statement.results) escaping.add(value);
    for (const { current, init, next, result } of "carried" in statement ? statement.carried : []) {
      if (current.lanes === 0) sources.set(result, [init, next]).set(current, [init, next]);
    }
  });
  for (const buffer of escaping) {
    for (const source of sources.get(buffer) ?? []) escaping.add(source);
  }
  return escaping;
}
