import { type Node, operandsOf, type Program } from "@ein/core";
import { scalarText } from "@ein/core/internal";
import { rewriteProgram } from "../graph/rewrite.js";
import { applyRule, type Intern } from "./simplify-rules.js";

/**
 * Folds constants, applies identities that keep every bit, and shares common subexpressions.
 *
 *   (i + 1) - 1 + a[i]·a[i]   →   i + x·x   where x = a[i]
 */
export function simplify(program: Program): Program {
  const ids = new Map<object, number>();
  const shared = new Map<string, Node>();
  const idOf = (key: object): number => {
    const id = ids.get(key) ?? ids.size;
    ids.set(key, id);
    return id;
  };

  const keyOf = (node: Node): string | undefined => {
    if (node.kind === "constant") {
      return `${node.type.dtype} ${scalarText(node.value)}`;
    }
    if (node.kind === "literal") return `literal ${idOf(node.tensor.data)} ${node.tensor.shape}`;
    if (node.kind === "variable" || "types" in node) return undefined;
    let key = labelOf(node);
    for (const operand of operandsOf(node)) key += ` ${idOf(operand)}`;
    return key;
  };

  const finish = (node: Node): Node => {
    const simpler = "types" in node ? undefined : applyRule(node, finish as Intern);
    if (simpler) return simpler;
    const key = keyOf(node);
    if (key === undefined) return node;
    const twin = shared.get(key);
    if (!twin) shared.set(key, node);
    return twin ?? node;
  };
  return rewriteProgram(program, { finish });
}

function labelOf(node: Node): string {
  if (node.kind === "operation") return node.op;
  if (node.kind === "size") return `size${node.axis}`;
  if (node.kind === "output") return `output${node.position}`;
  return node.kind === "check" ? node.rule : node.kind;
}
