import { formatType } from "../describe.js";
import { lambdasOf, operandsOf } from "../ir/children.js";
import type { Node, Program } from "../ir/nodes.js";
import { type Scope, scopesOf } from "../ir/scopes.js";
import { formatConstant, formatLiteral } from "./format-expr.js";
import { quoteName } from "./names.js";

/** A DOT string. Graphviz reads `\N` and `&amp;` inside a label, so those are escaped too. */
function quote(...lines: string[]): string {
  const escaped = lines.map((line) => line.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;"));
  return `"${escaped.join("\\n")}"`;
}

function titleOf(node: Node): string {
  switch (node.kind) {
    case "constant":
      return formatConstant(node);
    case "literal":
      return formatLiteral(node);
    case "variable":
      return quoteName(node.name);
    case "operation":
      return node.op;
    case "size":
      return `size ${node.axis}`;
    case "check":
      return `check ${node.rule}`;
    case "output":
      return `output ${node.position}`;
    case "aggregate":
      return node.ops.join(", ");
    case "call":
      return `call ${quoteName(node.host.name)}`;
    case "select":
    case "get":
    case "update":
    case "argsort":
    case "array":
    case "fold":
    case "while":
    case "reduce":
    case "scan":
    case "scatter":
      return node.kind;
  }
}

function attributesOf(node: Node): string {
  if ("types" in node) return `label=${quote(titleOf(node))}, style=bold`;
  const shape = node.kind === "variable" ? ", shape=ellipse" : "";
  return `label=${quote(titleOf(node), formatType(node.type))}${shape}`;
}

/** A program as a Graphviz graph. Edges follow the data, and each lambda is a cluster. */
export function programToDot(program: Program): string {
  const scopes = scopesOf(program);
  const lines = ["digraph program {", "  node [shape=box];"];
  const edges: string[] = [];
  const ids = new Map<Node, string>();
  let clusters = 0;

  const idOf = (node: Node): string => {
    const id = ids.get(node) ?? `n${ids.size}`;
    ids.set(node, id);
    return id;
  };

  const connect = (sources: readonly Node[], target: string, style: string): void => {
    sources.forEach((source, position) => {
      const label = sources.length > 1 ? `, label=${position}` : "";
      edges.push(`  ${idOf(source)} -> ${target} [style=${style}${label}];`);
    });
  };

  const draw = (scope: Scope): void => {
    const indent = "  ".repeat(scope.depth + 1);
    for (const node of [...(scope.lambda ?? program).params, ...scope.nodes]) {
      lines.push(`${indent}${idOf(node)} [${attributesOf(node)}];`);
      connect(operandsOf(node), idOf(node), "solid");
      lambdasOf(node).forEach((lambda, position) => {
        const title = `${titleOf(node)}: ${position === 0 ? "body" : "combine"}`;
        lines.push(`${indent}subgraph cluster${clusters++} {`, `${indent}  label=${quote(title)};`);
        draw(scopes.inside(lambda));
        lines.push(`${indent}}`);
        connect(lambda.results, idOf(node), "dashed");
      });
    }
  };

  draw(scopes.top);
  for (const root of ["checks", "results"] as const) {
    if (program[root].length > 0) lines.push(`  ${root} [shape=plaintext];`);
    connect(program[root], root, "solid");
  }
  return `${[...lines, ...edges, "}"].join("\n")}\n`;
}
