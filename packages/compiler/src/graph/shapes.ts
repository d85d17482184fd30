import { build, type DeclaredShape, type Expr, type Node, type Output, postOrder } from "@ein/core";

const known = new WeakMap<Node, readonly Expr[]>();

/**
 * The size of each axis of `expr`, as expressions that avoid computing it wherever they can.
 * Asking twice gives the same nodes.
 */
export function shapeOf(expr: Expr): readonly Expr[] {
  if (expr.type.rank === 0) return [];
  const cached = known.get(expr);
  if (cached) return cached;
  const unknownSources = (node: Node): Expr[] =>
    shapeSources(node as Expr).filter((source) => !known.has(source));
  for (const node of postOrder([expr], unknownSources)) known.set(node, derive(node as Expr));
  return shapeOf(expr);
}

function shapeSources(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "get":
    case "update":
      return [expr.array];
    case "select":
      return [expr.whenTrue, expr.whenFalse];
    case "argsort":
      return [expr.vector];
    case "output": {
      const { producer, position } = expr;
      const followsInit = producer.kind === "scan" || producer.kind === "scatter";
      return followsInit && producer.inits[position].type.rank > 0
        ? [producer.inits[position]]
        : [];
    }
    default:
      return [];
  }
}

function derive(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "literal":
      return expr.tensor.shape.map((size) => build.constant("i32", size));
    case "get":
      return shapeOf(expr.array).slice(1);
    case "update":
      return shapeOf(expr.array);
    case "argsort":
      return shapeOf(expr.vector);
    case "select":
      return shapeOf(expr.whenTrue).map((size, axis) => {
        const other = shapeOf(expr.whenFalse)[axis];
        return isSameSize(size, other) ? size : build.select(expr.condition, size, other);
      });
    case "output":
      return outputShape(expr);
    default:
      return measured(expr, []);
  }
}

function outputShape(output: Output): readonly Expr[] {
  const { producer, position } = output;
  switch (producer.kind) {
    case "array":
      return measured(output, [producer.count, ...producer.shapes[position]]);
    case "fold":
    case "while":
    case "reduce":
      return measured(output, producer.shapes[position]);
    case "scan":
      return [atLeastZero(producer.count), ...shapeOf(producer.inits[position])];
    case "scatter":
      return shapeOf(producer.inits[position]);
    case "aggregate":
    case "call":
      return measured(output, []);
  }
}

/** Fills the gaps in a declared shape by measuring the value itself. */
function measured(expr: Expr, declared: DeclaredShape): Expr[] {
  return Array.from({ length: expr.type.rank }, (_, i) => declared[i] ?? build.size(expr, i));
}

/** A count as a size. */
export function atLeastZero(count: Expr): Expr {
  const isSize =
    count.kind === "size" ||
    count.kind === "check" ||
    (count.kind === "constant" && Number(count.value) >= 0);
  return isSize ? count : build.operation("max", count, build.constant("i32", 0));
}

/** Whether `expr` evidently has a declared shape that gives every size. */
export function hasShape(expr: Expr, declared: DeclaredShape): boolean {
  return shapeOf(expr).every((size, axis) => {
    const expected = declared[axis];
    return expected !== null && isSameSize(size, expected);
  });
}

/** How far `isSameSize` looks into arithmetic. Real sizes are shallow, and chains may be long. */
const COMPARISON_DEPTH = 6;

/** Whether two sizes are written alike. `false` means only that this is not evident. */
export function isSameSize(left: Expr, right: Expr, depth = COMPARISON_DEPTH): boolean {
  if (left === right) return true;
  if (depth === 0) return false;
  if (left.kind === "constant" && right.kind === "constant") {
    return left.type === right.type && Object.is(left.value, right.value);
  }
  if (left.kind === "size" && right.kind === "size") {
    return left.array === right.array && left.axis === right.axis;
  }
  return (
    left.kind === "operation" &&
    right.kind === "operation" &&
    left.op === right.op &&
    left.args.every((arg, position) => isSameSize(arg, right.args[position], depth - 1))
  );
}
