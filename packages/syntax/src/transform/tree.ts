/** Ways round the syntax tree. */
import {
  type ArrowFunctionExpression,
  type Function as Declared,
  type Node,
  visitorKeys,
} from "oxc-parser";

/** The nodes of one type. */
export type NodeOf<Type extends Node["type"]> = Extract<Node, { type: Type }>;

/** A function of any kind. */
export type FunctionNode = Declared | ArrowFunctionExpression;

const WRAPPERS = [
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSTypeAssertion",
  "TSInstantiationExpression",
] as const;

const TYPESCRIPT_WITH_CODE: readonly string[] = [
  ...WRAPPERS,
  "TSParameterProperty",
  "TSModuleDeclaration",
  "TSModuleBlock",
];

/** Whether `node` has one of these types. */
export function is<Type extends Node["type"]>(
  node: Node | null | undefined,
  ...types: readonly Type[]
): node is NodeOf<Type> {
  return (types as readonly unknown[]).includes(node?.type);
}

/** Whether `node` is a function with a body. */
export function isFunction(node: Node): node is FunctionNode {
  const types = ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"];
  return types.includes(node.type);
}

/** Whether the code inside `node` runs at another time than that around it. */
export function isOwner(node: Node): boolean {
  return isFunction(node) || ["Program", "StaticBlock", "PropertyDefinition"].includes(node.type);
}

/** Whether `node` is a loop. */
export function isLoop(node: Node): boolean {
  return /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);
}

/** The children that hold code, in order. Of a shorthand property, that is only the value. */
export function childrenOf(node: Node): Node[] {
  if (node.type === "Property" && node.shorthand) return [node.value];
  const holdsCode = (child: Node | null | undefined): child is Node =>
    !!child &&
    child.type !== "Decorator" &&
    (!child.type.startsWith("TS") || TYPESCRIPT_WITH_CODE.includes(child.type));
  if (is(node, "ImportDeclaration", "ExportSpecifier")) return [];
  return visitorKeys[node.type]
    .flatMap((key): Node | null => Reflect.get(node, key))
    .filter(holdsCode)
    .filter((child) => child.type !== "TemplateElement")
    .sort((a, b) => a.start - b.start);
}

/** `node` and all that is in it. */
export function descendants(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) descendants(child, found);
  return found;
}

/** `node` and all that runs as part of it, which the insides of nested functions do not. */
export function ownDescendants(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  if (!isOwner(node)) for (const child of childrenOf(node)) ownDescendants(child, found);
  return found;
}

/** `node` without its parentheses and type assertions. */
export function bare(node: Node): Node {
  return is(node, ...WRAPPERS) ? bare(node.expression) : node;
}

/** Whether `inner` lies in `outer`. */
export function contains(outer: Node, inner: Node): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether any identifier in `node` has one of these names. */
export function mentions(node: Node, names: readonly string[]): boolean {
  return descendants(node).some((each) => is(each, "Identifier") && names.includes(each.name));
}

/** Whether `node` may suspend its function, so that it cannot move into a closure. */
export function suspends(node: Node): boolean {
  return ownDescendants(node).some(
    (each) =>
      is(each, "AwaitExpression", "YieldExpression") ||
      (is(each, "ForOfStatement") && each.await) ||
      (is(each, "VariableDeclaration") && each.kind === "await using"),
  );
}

/** The identifiers and members that a pattern or the left side of an assignment writes. */
export function targetsOf(pattern: Node | null): Node[] {
  const node = pattern && bare(pattern);
  switch (node?.type) {
    case undefined:
      return [];
    case "ArrayPattern":
      return node.elements.flatMap(targetsOf);
    case "ObjectPattern":
      return node.properties.flatMap(targetsOf);
    case "Property":
      return targetsOf(node.value);
    case "AssignmentPattern":
      return targetsOf(node.left);
    case "RestElement":
      return targetsOf(node.argument);
    case "TSParameterProperty":
      return targetsOf(node.parameter);
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => targetsOf(id));
    default:
      return node ? [node] : [];
  }
}

/** The names among the targets of a pattern or a declaration. */
export function namesOf(pattern: Node | null): string[] {
  return targetsOf(pattern).flatMap((target) => (is(target, "Identifier") ? [target.name] : []));
}
