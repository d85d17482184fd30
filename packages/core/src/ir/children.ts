import * as build from "./build.js";
import type { DeclaredShape, Expr, Lambda, Node, Producer } from "./nodes.js";

const NONE: readonly never[] = [];

function declaredSizes(shapes: readonly DeclaredShape[]): Expr[] {
  const sizes: Expr[] = [];
  for (const shape of shapes) for (const size of shape) if (size) sizes.push(size);
  return sizes;
}

/** The nodes that are evaluated before `node`, outside its lambdas. */
export function operandsOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "constant":
    case "literal":
    case "variable":
      return NONE;
    case "operation":
      return node.args;
    case "select":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "get":
      return [node.array, node.index];
    case "size":
      return [node.array];
    case "update":
      return [node.array, ...node.indices, node.value];
    case "argsort":
      return [node.vector];
    case "check":
      return node.sizes;
    case "output":
      return [node.producer];
    case "array":
      return [node.count, ...declaredSizes(node.shapes)];
    case "aggregate":
      return [node.count];
    case "fold":
    case "reduce":
      return [node.count, ...declaredSizes(node.shapes), ...node.inits];
    case "while":
      return [...declaredSizes(node.shapes), ...node.inits];
    case "scan":
    case "scatter":
      return [node.count, ...node.inits];
    case "call":
      return [...node.args, ...node.anchors];
  }
}

/** The lambdas of a loop, body first. Other nodes have none. */
export function lambdasOf(node: Node): readonly Lambda[] {
  if (!("body" in node)) return NONE;
  return "combine" in node && node.combine ? [node.body, node.combine] : [node.body];
}

const loopChildren = new WeakMap<Node, readonly Node[]>();

/** The operands of `node`, then the results of its lambdas. */
export function childrenOf(node: Node): readonly Node[] {
  if (!("body" in node)) return operandsOf(node);
  let children = loopChildren.get(node);
  if (!children) {
    children = operandsOf(node).concat(...lambdasOf(node).map(({ results }) => results));
    loopChildren.set(node, children);
  }
  return children;
}

/** A node like `node`, with each child and lambda parameter replaced by one of the same sort. */
export function mapChildren(node: Node, replace: (child: Node) => Node): Node {
  const one = <N extends Expr | Producer>(child: N): N => replace(child) as N;
  const inside = ({ params, results }: Lambda): Lambda =>
    build.lambda(params.map(one), results.map(one));
  const sized = (shapes: readonly DeclaredShape[]): DeclaredShape[] =>
    shapes.map((shape) => shape.map((size) => size && one(size)));

  switch (node.kind) {
    case "constant":
    case "literal":
    case "variable":
      return node;
    case "operation":
      return build.operation(node.op, ...node.args.map(one));
    case "select":
      return build.select(one(node.condition), one(node.whenTrue), one(node.whenFalse));
    case "get":
      return build.get(one(node.array), one(node.index));
    case "size":
      return build.size(one(node.array), node.axis);
    case "update":
      return build.update(one(node.array), node.indices.map(one), one(node.value));
    case "argsort":
      return build.argsort(one(node.vector));
    case "check":
      return build.check(node.rule, node.sizes.map(one), node.site);
    case "output":
      return build.output(one(node.producer), node.position);
    case "call":
      return build.call({ ...node, args: node.args.map(one), anchors: node.anchors.map(one) });
    case "while":
      return build.whileLoop({
        inits: node.inits.map(one),
        body: inside(node.body),
        shapes: sized(node.shapes),
      });
  }

  const count = one(node.count);
  const body = inside(node.body);
  if (node.kind === "array") return build.array({ count, body, shapes: sized(node.shapes) });
  if (node.kind === "aggregate") return build.aggregate({ count, body, ops: node.ops });

  const loop = { count, body, inits: node.inits.map(one) };
  switch (node.kind) {
    case "fold":
      return build.fold({ ...loop, shapes: sized(node.shapes) });
    case "reduce":
      return build.reduce({ ...loop, combine: inside(node.combine), shapes: sized(node.shapes) });
    case "scan":
      return build.scan({ ...loop, combine: inside(node.combine) });
    case "scatter":
      return build.scatter({ ...loop, combine: node.combine && inside(node.combine) });
  }
}
