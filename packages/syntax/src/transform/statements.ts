/**
 * Statements that choose or repeat become calls of the runtime, and their parts become closures.
 *
 *   if (x < 0) return 0;   →   if (branch(site, x < 0, () => { return jump(0, 0); })) return true;
 */
import type { Node } from "oxc-parser";
import type { Place } from "../control/unstaged.js";
import { assign } from "./assignments.js";
import { closure, run } from "./closures.js";
import { type Code, js, list, thunk } from "./code.js";
import { condition } from "./expressions.js";
import { returnsByJumping } from "./functions.js";
import { conditionalLoop, itemLoop } from "./loops.js";
import { target, unpacked } from "./patterns.js";
import type { Rewriter } from "./rewriter.js";
import { is, isFunction, isLoop, type NodeOf } from "./tree.js";

function branch(r: Rewriter, node: NodeOf<"IfStatement">): Code {
  const { test, consequent, alternate } = node;
  const variables = r.variables(r.scopes.assignedIn(consequent, alternate));
  const no = alternate ? closure(r, [alternate]) : variables && "undefined";
  return run(
    r,
    node,
    r.callAt(node, "branch", condition(r, test), closure(r, [consequent]), no, variables),
  );
}

function cases(r: Rewriter, node: NodeOf<"SwitchStatement">): Code {
  const clauses = node.cases.map(
    ({ test, consequent }) =>
      js`[${test ? thunk(r.emit(test)) : "undefined"}, ${closure(r, consequent)}]`,
  );
  const variables = r.variables(r.scopes.assignedIn(node));
  const id = `${r.numberOf(node)}`;
  return run(
    r,
    node,
    r.callAt(node, "cases", id, r.value(node.discriminant), js`[${list(clauses)}]`, variables),
  );
}

function labelled(r: Rewriter, node: NodeOf<"LabeledStatement">): Code {
  if (isLoop(node.body)) return r.emit(node.body);
  const variables = r.variables(r.scopes.assignedIn(node));
  return run(
    r,
    node,
    r.callAt(node, "block", `${r.numberOf(node)}`, closure(r, [node.body]), variables),
  );
}

function jump(r: Rewriter, node: Node): Code | undefined {
  const goal = r.scopes.targetOf(node) as Node;
  if (!is(node, "ReturnStatement")) {
    const id = r.numberOf(goal) + (is(node, "ContinueStatement") ? 1 : 0);
    return js`return ${r.call("jump", `${id}`)};`;
  }
  if (!isFunction(goal) || !returnsByJumping(r, goal)) return undefined;
  return js`return ${r.call("jump", "0", node.argument ? r.value(node.argument) : undefined)};`;
}

/** The statements of a function that can be staged. */
function staged(r: Rewriter, node: Node): Code | undefined {
  switch (node.type) {
    case "IfStatement":
      return branch(r, node);
    case "SwitchStatement":
      return cases(r, node);
    case "LabeledStatement":
      return labelled(r, node);
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return conditionalLoop(r, node);
    case "ForOfStatement":
    case "ForInStatement":
      return itemLoop(r, node);
    case "ReturnStatement":
    case "BreakStatement":
    case "ContinueStatement":
      return jump(r, node);
    default:
      return undefined;
  }
}

/** The statements of any other function, which stay as they are but refuse a staged test. */
function unstaged(r: Rewriter, node: Node, obstacle: Place): Code | undefined {
  if (is(node, "ForOfStatement", "ForInStatement")) {
    const { left, right } = node;
    return r.copy(node, (child) => {
      if (child === left && !is(left, "VariableDeclaration")) return target(r, left);
      return child === right ? r.plain(obstacle, right) : r.emit(child);
    });
  }
  let test: Node | null = null;
  if (is(node, "SwitchStatement")) test = node.discriminant;
  else if (
    is(node, "IfStatement", "ForStatement", "WhileStatement", "DoWhileStatement", "SwitchCase")
  ) {
    test = node.test;
  }
  return test ? r.replace(node, test, r.plain(obstacle, test)) : undefined;
}

function declaration(r: Rewriter, node: NodeOf<"VariableDeclaration">): Code {
  if (node.kind === "var" && !r.obstacleAround(node)) {
    const assignments = node.declarations.map(
      ({ id, init }) => !!init && assign(r, id, r.emit(init)),
    );
    return js`void (${list([...assignments, "0"])});`;
  }
  const births = r.birthsAt(node);
  return births ? js`${r.copy(node)};${births}` : r.copy(node);
}

function handler(r: Rewriter, { param, body }: NodeOf<"CatchClause">): Code {
  const error = r.temporary();
  const checked = r.call("caught", error);
  const binding = param ? js`let ${target(r, param)} = ${checked}` : checked;
  return js`catch (${error}) { ${binding}; ${r.emit(body)} }`;
}

/** The rule for statements and declarations. */
export function statement(r: Rewriter, node: Node): Code | undefined {
  switch (node.type) {
    case "VariableDeclaration":
      return declaration(r, node);
    case "VariableDeclarator":
      return node.init
        ? r.replace(node, node.init, unpacked(r, node.id, r.emit(node.init)))
        : undefined;
    case "CatchClause":
      return handler(r, node);
    case "ThrowStatement":
      return js`throw ${r.callAt(node, "thrown", r.value(node.argument))};`;
    case "ExpressionStatement": {
      if (node.directive === "use ein") return "";
      const isSuper = is(node.expression, "CallExpression") && is(node.expression.callee, "Super");
      const isInBlock = is(r.scopes.parentOf(node), "BlockStatement");
      return isSuper && isInBlock ? js`${r.copy(node)};${r.call("fresh", "this")};` : undefined;
    }
    default: {
      if (!/(Statement|SwitchCase)$/.test(node.type)) return undefined;
      const obstacle = r.obstacleAround(node);
      return obstacle ? unstaged(r, node, obstacle) : staged(r, node);
    }
  }
}
