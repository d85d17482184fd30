/**
 * Operators become calls of the runtime, with a closure for each operand that may not be evaluated.
 *
 *   c ? x + 1 : y   →   conditional(site, c, () => binary(site, "+", x, 1), () => y)
 */
import type { Node } from "oxc-parser";
import { assignment, update } from "./assignments.js";
import { chain, construction, nativeChain } from "./chains.js";
import { type Code, js, quote, thunk } from "./code.js";
import { defaultOf, writeTarget } from "./patterns.js";
import type { Rewriter } from "./rewriter.js";
import { bare, is, type NodeOf, suspends } from "./tree.js";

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
  if (operator === "typeof") return r.callAt(node, "unary", '"typeof"', operandOfTypeof(r, node));
  const code = operator === "!" ? condition(r, argument) : r.emit(argument);
  return r.callAt(node, "unary", quote(operator), code);
}

/** Only `typeof` may read a name that is not declared. */
function operandOfTypeof(r: Rewriter, { argument }: NodeOf<"UnaryExpression">): Code {
  const code = r.emit(argument);
  if (!is(bare(argument), "Identifier")) return code;
  return js`typeof ${code} === "undefined" ? undefined : ${code}`;
}

/** `typeof x === "undefined"` becomes `x === undefined`, whose answer may be staged. */
function equality(r: Rewriter, node: NodeOf<"BinaryExpression">): Code {
  const { operator, left, right } = node;
  const sides = [left, right].map(bare);
  const test = sides.find((side) => is(side, "UnaryExpression") && side.operator === "typeof");
  const asks = sides.some((side) => is(side, "Literal") && side.value === "undefined");
  if (asks && is(test, "UnaryExpression")) {
    const strict = quote(`${operator[0]}==`);
    return r.callAt(node, "equality", strict, operandOfTypeof(r, test), "undefined");
  }
  return r.callAt(node, "equality", quote(operator), r.emit(left), r.emit(right));
}

function binary(r: Rewriter, node: NodeOf<"BinaryExpression">): Code | undefined {
  const { operator, left, right } = node;
  if (is(left, "PrivateIdentifier") || (is(left, "Literal") && is(right, "Literal")))
    return undefined;
  if (operator === "in") return r.callAt(node, "has", r.emit(left), r.emit(right));
  if (operator === "instanceof") return r.replace(node, left, r.call("likeness", r.emit(left)));
  if (/^[=!]=/.test(operator)) return equality(r, node);
  return r.callAt(node, "binary", quote(operator), r.emit(left), r.emit(right));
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
    case "AssignmentPattern":
      return r.replace(node, node.right, defaultOf(r, node));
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
