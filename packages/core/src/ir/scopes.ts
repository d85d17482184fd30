import { lambdasOf } from "./children.js";
import { freeVariables } from "./free-variables.js";
import type { Lambda, Loop, Node, Program, Variable } from "./nodes.js";
import { postOrder } from "./post-order.js";

/** The top level of a program, or the inside of one lambda. */
export interface Scope {
  /** The loop and its lambda. Both are missing at the top level. */
  readonly loop?: Loop;
  readonly lambda?: Lambda;
  /** The scope in which the loop is evaluated. */
  readonly parent?: Scope;
  readonly depth: number;
  /** What is evaluated here, operands first. Variables are left out. */
  readonly nodes: readonly Node[];
}

/** Where each node of a program is evaluated. */
export interface Scopes {
  readonly top: Scope;
  /** Every node, children first. */
  readonly order: readonly Node[];
  /** The scope of a node. For a variable, the scope that binds it. */
  of(node: Node): Scope;
  /** The scope that a lambda opens. */
  inside(lambda: Lambda): Scope;
}

interface OpenScope extends Scope {
  readonly nodes: Node[];
}

/** Places each node in the innermost lambda that it depends on, which hoists all invariants. */
export function scopesOf(program: Program): Scopes {
  const order = postOrder([...program.checks, ...program.results]);
  const top: OpenScope = { depth: 0, nodes: [] };
  const placed = new Map<Node | Lambda, OpenScope>();
  const innermost = new Map<ReadonlySet<Variable>, OpenScope>();

  const innermostOf = (variables: ReadonlySet<Variable>): OpenScope => {
    let scope = innermost.get(variables);
    if (scope) return scope;
    scope = top;
    for (const variable of variables) {
      const binder = placed.get(variable) ?? top;
      if (binder.depth > scope.depth) scope = binder;
    }
    innermost.set(variables, scope);
    return scope;
  };

  // Backwards, a loop comes before everything that uses its variables.
  for (let position = order.length - 1; position >= 0; position--) {
    const node = order[position];
    if (node.kind === "variable") continue;
    const parent = innermostOf(freeVariables(node));
    placed.set(node, parent);
    if (!("body" in node)) continue;
    for (const lambda of lambdasOf(node)) {
      const scope: OpenScope = { loop: node, lambda, parent, depth: parent.depth + 1, nodes: [] };
      placed.set(lambda, scope);
      for (const param of lambda.params) placed.set(param, scope);
    }
  }
  const find = (key: Node | Lambda): OpenScope => placed.get(key) ?? top;
  for (const node of order) if (node.kind !== "variable") find(node).nodes.push(node);
  return { top, order, of: find, inside: find };
}
