/** Destructuring stays JavaScript's own. The value is first made into something that it can take apart. */
import type { Node } from "oxc-parser";
import type { Pattern } from "../control/destructuring.js";
import { type Code, js, thunk } from "./code.js";
import type { Rewriter } from "./rewriter.js";
import { bare, is, isFunction, type NodeOf, suspends } from "./tree.js";

/** Whether an element of an array pattern has a default that a staged condition could choose. */
function hasDefault(element: Node | null): boolean {
  if (!is(element, "AssignmentPattern") || describe(element.left) !== 0) return false;
  return !isFunction(bare(element.right)) && !suspends(element.right);
}

function describe(node: Node | null): Pattern {
  if (is(node, "AssignmentPattern")) return describe(node.left);
  if (is(node, "RestElement")) return "rest";
  if (is(node, "ArrayPattern")) {
    return node.elements.map((element) => (hasDefault(element) ? "default" : describe(element)));
  }
  if (!is(node, "ObjectPattern")) return 0;
  const entries = node.properties.flatMap((property): [string, Pattern][] => {
    if (property.type === "RestElement" || property.computed) return [];
    const { key, value } = property;
    const name = is(key, "Identifier") ? key.name : String(Reflect.get(key, "value"));
    const inner = describe(value);
    return inner !== 0 || /^(length|\d+)$/.test(name) ? [[name, inner]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : 0;
}

/** Whether a pattern may read from an array. */
export function readsArrays(pattern: Node): boolean {
  return typeof describe(pattern) === "object";
}

/** `value`, ready for `pattern`. */
export function unpacked(r: Rewriter, pattern: Node, value: Code): Code {
  if (!readsArrays(pattern)) return value;
  return r.callAt(pattern, "unpack", JSON.stringify(describe(pattern)), value);
}

/** The default of a part of a pattern. */
export function defaultOf(r: Rewriter, node: NodeOf<"AssignmentPattern">): Code {
  const { right } = node;
  if (!is(r.scopes.parentOf(node), "ArrayPattern") || !hasDefault(node)) return r.emit(right);
  const variables = r.variables(r.scopes.assignedIn(right));
  return r.callAt(node, "defaulted", thunk(r.emit(right)), variables);
}

/** A member as the target of a write. */
export function writeTarget(r: Rewriter, node: NodeOf<"MemberExpression">): Code {
  if (is(node.object, "Super")) return r.copy(node);
  const object = r.callAt(node, "assignable", r.emit(node.object));
  if (node.computed) return js`${object}[${r.plain("position", node.property)}]`;
  return js`${object}.${r.copy(node.property)}`;
}

/** A pattern or other target of a write, without its type. */
export function target(r: Rewriter, pattern: Node): Code {
  const node = bare(pattern);
  if (is(node, "Identifier")) return { start: node.start, end: node.start + node.name.length };
  if (is(node, "MemberExpression")) return writeTarget(r, node);
  const annotation: Node | null | undefined = Reflect.get(node, "typeAnnotation");
  const part = (child: Node): Code => {
    if (is(node, "AssignmentPattern") && child === node.right) return defaultOf(r, node);
    return is(node, "Property") && child !== node.value ? r.emit(child) : target(r, child);
  };
  return r.copy(node, part, annotation?.start);
}
