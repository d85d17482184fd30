import { AGGREGATE_COMBINERS, type Combiner, type Expr, type Lambda } from "@ein/core";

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
