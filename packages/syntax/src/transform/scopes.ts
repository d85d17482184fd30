/** Which declaration each name refers to, and which statement each jump goes to. */
import type { Node } from "oxc-parser";
import {
  childrenOf,
  contains,
  is,
  isFunction,
  isLoop,
  isOwner,
  type NodeOf,
  namesOf,
  ownDescendants,
  targetsOf,
} from "./tree.js";

/** A declared variable. */
export interface Binding {
  readonly scope: Node;
  readonly declaration: Node;
  /** The function, or the module, that it is local to. */
  readonly owner: Node;
}

const isBlock = (node: Node): boolean =>
  isOwner(node) ||
  isLoop(node) ||
  ["BlockStatement", "SwitchStatement", "TSModuleBlock"].includes(node.type);

/** The identifiers that `node` itself assigns. A `var` is declared elsewhere, so it assigns too. */
export function assignedBy(node: Node): NodeOf<"Identifier">[] {
  let targets: Node[] = [];
  if (is(node, "AssignmentExpression")) targets = targetsOf(node.left);
  else if (is(node, "UpdateExpression")) targets = targetsOf(node.argument);
  else if (is(node, "VariableDeclaration") && node.kind === "var") targets = targetsOf(node);
  else if (is(node, "ForInStatement", "ForOfStatement") && !is(node.left, "VariableDeclaration")) {
    targets = targetsOf(node.left);
  }
  return targets.filter((target) => is(target, "Identifier"));
}

/** The scopes of one module. */
export class Scopes {
  readonly #parents = new Map<Node, Node>();
  readonly #bindings = new Map<Node, Map<string, Binding>>();

  constructor(program: Node) {
    this.#visit(program);
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** The nodes around `node`, the innermost first. */
  ancestorsOf(node: Node): Node[] {
    const ancestors: Node[] = [];
    for (let at = this.parentOf(node); at; at = this.parentOf(at)) ancestors.push(at);
    return ancestors;
  }

  /** The function, or the module, that `node` runs as part of. */
  ownerOf(node: Node): Node {
    return this.ancestorsOf(node).find(isOwner) ?? node;
  }

  bindingOf(identifier: NodeOf<"Identifier">): Binding | undefined {
    for (const scope of this.ancestorsOf(identifier)) {
      const binding = this.#bindings.get(scope)?.get(identifier.name);
      if (binding) return binding;
    }
    return undefined;
  }

  /** The local variables that `parts` assign, and that are declared outside all of them. */
  assignedIn(...parts: readonly (Node | null)[]): string[] {
    const nodes = parts.filter((part) => part !== null);
    const assigned = nodes.flatMap((node) => ownDescendants(node)).flatMap(assignedBy);
    const outlasting = assigned.filter((identifier) => {
      const binding = this.bindingOf(identifier);
      if (binding?.owner !== this.ownerOf(identifier)) return false;
      return isOwner(binding.scope) || !nodes.some((node) => contains(node, binding.scope));
    });
    return [...new Set(outlasting.map(({ name }) => name))];
  }

  /** What a `return`, `break` or `continue` goes to. A label on a loop stands for the loop. */
  targetOf(node: Node): Node | undefined {
    if (is(node, "ReturnStatement")) return this.ownerOf(node);
    if (!is(node, "BreakStatement", "ContinueStatement")) return undefined;
    const { label, type } = node;
    const target = this.ancestorsOf(node).find((at) =>
      label
        ? is(at, "LabeledStatement") && at.label.name === label.name
        : isLoop(at) || (type === "BreakStatement" && is(at, "SwitchStatement")),
    );
    let body = target;
    while (is(body, "LabeledStatement")) body = body.body;
    return body && isLoop(body) ? body : target;
  }

  /** Whether a jump inside `statement` goes to something around it. */
  isLeft(statement: Node): boolean {
    return ownDescendants(statement).some((node) => {
      const target = this.targetOf(node);
      return target !== undefined && !contains(statement, target);
    });
  }

  #declare(scope: Node | undefined, declaration: Node, names: readonly string[]): void {
    if (!scope) return;
    const bindings = this.#bindings.get(scope) ?? new Map<string, Binding>();
    this.#bindings.set(scope, bindings);
    const owner = isOwner(scope) ? scope : this.ownerOf(scope);
    for (const name of names) bindings.set(name, { scope, declaration, owner });
  }

  #visit(node: Node): void {
    const block = (): Node | undefined => this.ancestorsOf(node).find(isBlock);
    if (is(node, "VariableDeclaration")) {
      this.#declare(node.kind === "var" ? this.ownerOf(node) : block(), node, namesOf(node));
    } else if (is(node, "CatchClause")) this.#declare(node, node, namesOf(node.param));
    else if (isFunction(node)) this.#declare(node, node, node.params.flatMap(namesOf));
    if (/^(Function|Class)Declaration$/.test(node.type)) {
      this.#declare(block(), node, namesOf(Reflect.get(node, "id")));
    }
    for (const child of childrenOf(node)) {
      this.#parents.set(child, node);
      this.#visit(child);
    }
  }
}
