import { type Expr, postOrder } from "@ein/core";
import { isSameSize } from "../graph/shapes.js";
import { aliasesOf, type DeclaredShapes } from "../graph/size-aliases.js";
import { constantOf } from "../graph/terms.js";

/** Tells which sizes are equal, given the sizes that loops declare for their state. */
export class SizeEqualities {
  constructor(private readonly declared: DeclaredShapes) {}

  areEqual(left: Expr, right: Expr): boolean {
    const [lefts, rights] = [left, right].map((size) => aliasesOf(size, this.declared));
    return lefts.some((size) => rights.some((other) => isSameSize(size, other)));
  }

  /** Whether `count` is `size` give or take a margin, as is the output of a convolution. */
  isNearly(count: Expr, size: Expr): boolean {
    const terms = postOrder([count], (node) => {
      if (node.kind === "check") return node.sizes;
      if (node.kind !== "operation") return [];
      if (node.op === "sub") return [node.args[0]];
      return node.op === "add" || node.op === "max" ? node.args : [];
    }) as Expr[];
    const isHalfOrMore = 2 * (constantOf(count) ?? -1) >= (constantOf(size) ?? Infinity);
    return isHalfOrMore || terms.some((term) => this.areEqual(term, size));
  }
}
