/**
 * Operators become calls of the runtime, with a closure for each operand that may not be evaluated.
 *
 *   c ? x + 1 : y   →   conditional(site, c, () => binary(site, "+", x, 1), () => y)
 */
import type { Node } from "oxc-parser";
import { assignment, update } from "./assignments.js";
import { chain, construction, nativeChain } from "./chains.js";
import { type Code, js, quote } from "./code.js";
import { writeTarget } from "./patterns.js";
import type { Rewriter } from "./rewriter.js";
import { bare, is, type NodeOf, suspends } from "./tree.js";

/** A closure that gives the value of some code. */
export function thunk(code: Code): Code {
  return js`() => (${code})`;
}

/** An expression of which only the truth matters, so `n && x > 0` needs no one type for its sides. */
export function condition(r: Rewriter, test: Node): Code {
  const node = bare(test);
  if (!is(node, "LogicalExpression") || node.operator === "??" || suspends(node))
    return r.value(test);
  const [left, right] = [node.left, node.right].map((side) => r.call("truthy", condition(r, side)));
  const variables = r.variables(r.scopes.assignedIn(node.right));
  return r.callAt(node, "logical", quote(node.operator), left, thunk(right), variables);
}

function logical(r: Rewriter, node: NodeOf<"LogicalExpression">): Code {
  const { left, right, operator } = node;
  if (suspends(right)) return r.replace(node, left, r.plain("suspends", left));
  const inner = bare(left);
  const read = is(inner, "ChainExpression") ? inner.expression : inner;
  const isGuarded = operator === "??" && is(read, "MemberExpression") && !suspends(left);
  const first = isGuarded ? chain(r, read, undefined, true) : r.emit(left);
  const variables = r.variables(r.scopes.assignedIn(right));
  return r.callAt(node, "logical", quote(operator), first, thunk(r.emit(right)), variables);
}

function conditional(r: Rewriter, node: NodeOf<"ConditionalExpression">): Code {
  const sides = [node.consequent, node.alternate];
  if (sides.some(suspends)) return r.replace(node, node.test, r.plain("suspends", node.test));
  const [yes, no] = sides.map((side) => thunk(r.emit(side)));
  const variables = r.variables(r.scopes.assignedIn(...sides));
  return r.callAt(node, "conditional", condition(r, node.test), yes, no, variables);
}

function unary(r: Rewriter, node: NodeOf<"UnaryExpression">): Code | undefined {
  const { operator, argument } = node;
  const operand = bare(argument);
  if (operator === "void" || is(operand, "Literal")) return undefined;
  if (operator === "delete") {
    const isMember = is(operand, "MemberExpression");
    return js`delete ${isMember ? writeTarget(r, operand) : nativeChain(r, operand)}`;
  }
  let code = operator === "!" ? condition(r, argument) : r.emit(argument);
  // Only `typeof` may read a name that is not declared.
  if (operator === "typeof" && is(operand, "Identifier")) {
    code = js`typeof ${code} === "undefined" ? undefined : ${code}`;
  }
  return r.callAt(node, "unary", quote(operator), code);
}

function binary(r: Rewriter, node: NodeOf<"BinaryExpression">): Code | undefined {
  const { operator, left, right } = node;
  if (operator === "in" || operator === "instanceof") return undefined;
  if (is(left, "Literal") && is(right, "Literal")) return undefined;
  const name = /^[=!]=/.test(operator) ? "equality" : "binary";
  return r.callAt(node, name, quote(operator), r.emit(left), r.emit(right));
}

/** The rule for expressions. */
export function expression(r: Rewriter, node: Node): Code | undefined {
  switch (node.type) {
    case "BinaryExpression":
      return binary(r, node);
    case "UnaryExpression":
      return unary(r, node);
    case "LogicalExpression":
      return logical(r, node);
    case "ConditionalExpression":
      return conditional(r, node);
    case "AssignmentExpression":
      return assignment(r, node);
    case "UpdateExpression":
      return update(r, node);
    case "MemberExpression":
    case "CallExpression":
      return chain(r, node);
    case "ChainExpression":
      return suspends(node) ? nativeChain(r, node) : chain(r, node.expression);
    case "NewExpression":
      return construction(r, node);
    case "ArrayExpression":
    case "ObjectExpression":
      return r.call("fresh", r.copy(node));
    case "SpreadElement":
      return js`...${r.plain("spread", node.argument)}`;
    case "Property":
      return node.computed ? r.replace(node, node.key, r.plain("text", node.key)) : undefined;
    case "TemplateLiteral":
      return r.copy(node, (part) => r.plain("text", part));
    case "TaggedTemplateExpression":
      return r.copy(node, (part) => (part === node.tag ? nativeChain(r, part) : r.copy(part)));
    default:
      return undefined;
  }
}
