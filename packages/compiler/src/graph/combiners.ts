import { AGGREGATE_COMBINERS, type Combiner, type Expr, type Lambda, postOrder } from "@ein/core";
import { comprehensionOf } from "./terms.js";

const COMBINERS: ReadonlySet<string> = new Set(Object.values(AGGREGATE_COMBINERS));

/** The built-in operation by which `combine` joins each pair of scalars, if all of them have one. */
export function builtinCombiners({ params, results }: Lambda): Combiner[] | undefined {
  const combiners = results.map((result, position) =>
    combinerOf(result, params[position], params[results.length + position]),
  );
  return combiners.every((combiner) => combiner !== undefined) ? combiners : undefined;
}

function combinerOf(result: Expr, left: Expr, right: Expr): Combiner | undefined {
  if (result.kind !== "operation" || !COMBINERS.has(result.op)) return undefined;
  const joinsBoth = result.args.includes(left) && result.args.includes(right);
  return joinsBoth ? (result.op as Combiner) : undefined;
}

/** Whether `combine` adds its operands element by element. */
export function adds({ params, results }: Lambda): boolean {
  return results.every((result, position) => {
    const [left, right] = [params[position], params[results.length + position]];
    const indices: Expr[] = [];
    let element = result;
    for (let level = comprehensionOf(element); level; level = comprehensionOf(element)) {
      const sizes = postOrder([level.count], (node) => (node.kind === "check" ? node.sizes : []));
      const isWhole = sizes.some(
        (n) =>
          n.kind === "size" && n.axis === indices.length && (n.array === left || n.array === right),
      );
      if (!isWhole || element.kind !== "output") return false;
      indices.push(level.body.params[0]);
      element = level.body.results[element.position];
    }
    const isElementOf =
      (array: Expr) =>
      (arg: Expr): boolean =>
        indices.reduceRight<Expr | undefined>(
          (link, index) => (link?.kind === "get" && link.index === index ? link.array : undefined),
          arg,
        ) === array;
    const terms = element.kind === "operation" && element.op === "add" ? element.args : [];
    return terms.some(isElementOf(left)) && terms.some(isElementOf(right));
  });
}
