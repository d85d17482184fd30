import { LimitError, UnsupportedError } from "../errors.js";
import { childrenOf, lambdasOf } from "../ir/children.js";
import type { Lambda, Loop, Node, Program } from "../ir/nodes.js";
import { postOrder } from "../ir/post-order.js";
import { readScalar } from "../storage.js";
import { encodeScalar, FORMAT } from "./encoding.js";

type Ref = (node: Node) => number | undefined;

/** More elements than this might not fit in a JavaScript string. */
const MOST_ELEMENTS = 2 ** 24;

function loopFields(loop: Loop, ref: Ref): object {
  const lambda = ({ params, results }: Lambda): object => ({
    params: params.map(ref),
    results: results.map(ref),
  });
  return {
    ...("count" in loop && { count: ref(loop.count) }),
    ...("ops" in loop && { ops: loop.ops }),
    ...("inits" in loop && { inits: loop.inits.map(ref) }),
    body: lambda(loop.body),
    ...("combine" in loop && { combine: loop.combine && lambda(loop.combine) }),
    ...("shapes" in loop && {
      shapes: loop.shapes.map((shape) => shape.map((size) => size && ref(size))),
    }),
  };
}

function fieldsOf(node: Node, ref: Ref): object {
  switch (node.kind) {
    case "constant":
      return { dtype: node.type.dtype, value: encodeScalar(node.value) };
    case "literal": {
      const { dtype, shape, data } = node.tensor;
      const element = (_: unknown, k: number): unknown => encodeScalar(readScalar(dtype, data, k));
      return { dtype, shape, data: Array.from({ length: data.length }, element) };
    }
    case "variable":
      return { name: node.name, dtype: node.type.dtype, rank: node.type.rank };
    case "operation":
      return { op: node.op, args: node.args.map(ref) };
    case "select": {
      const [condition, whenTrue, whenFalse] = childrenOf(node).map(ref);
      return { condition, whenTrue, whenFalse };
    }
    case "get":
      return { array: ref(node.array), index: ref(node.index) };
    case "size":
      return { array: ref(node.array), axis: node.axis };
    case "update":
      return { array: ref(node.array), indices: node.indices.map(ref), value: ref(node.value) };
    case "argsort":
      return { vector: ref(node.vector) };
    case "check": {
      const { subject, sources, location, fix } = node.site;
      const site = { subject, sources, location, fix };
      return { rule: node.rule, sizes: node.sizes.map(ref), site };
    }
    case "output":
      return { producer: ref(node.producer), position: node.position };
    case "array":
    case "aggregate":
    case "fold":
    case "while":
    case "reduce":
    case "scan":
    case "scatter":
      return loopFields(node, ref);
    case "call":
      throw new UnsupportedError(
        "host-call-in-json",
        `the program calls the JavaScript function ${JSON.stringify(node.host.name)}, which JSON ` +
          "cannot hold\nWrite that function in Ein, or pass its results in as an input.",
      );
  }
}

function checkSize(nodes: readonly Node[]): void {
  let elements = 0;
  for (const node of nodes) if (node.kind === "literal") elements += node.tensor.data.length;
  if (elements <= MOST_ELEMENTS) return;
  throw new LimitError(
    "too-large-for-json",
    `the program holds ${elements} elements of data, past the limit of ${MOST_ELEMENTS} for ` +
      "JSON\nPass large arrays as inputs.",
  );
}

/** A program as JSON text, one node to a line. One that calls JavaScript cannot be saved. */
export function programToJSON(program: Program): string {
  const { version, params, checks, results } = program;
  const withParams = (node: Node): readonly Node[] => [
    ...lambdasOf(node).flatMap((lambda) => lambda.params),
    ...childrenOf(node),
  ];
  const nodes = postOrder([...params, ...checks, ...results], withParams);
  checkSize(nodes);
  const positions = new Map(nodes.map((node, position) => [node, position]));
  const ref: Ref = (node) => positions.get(node);
  const rows = nodes.map(
    (node) => `\n    ${JSON.stringify({ kind: node.kind, ...fieldsOf(node, ref) })}`,
  );
  return `{
  "format": "${FORMAT}",
  "version": ${version},
  "params": ${JSON.stringify(params.map(ref))},
  "checks": ${JSON.stringify(checks.map(ref))},
  "results": ${JSON.stringify(results.map(ref))},
  "nodes": [${rows.join(",")}
  ]
}
`;
}
