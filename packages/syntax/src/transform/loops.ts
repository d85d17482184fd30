/**
 * Loops become calls of the runtime, which runs or stages them.
 *
 *   while (x > 1) x /= 2;   →   loop(site, { id, test: () => …, body: () => { … }, variables })
 */
import type { Node } from "oxc-parser";
import { assign } from "./assignments.js";
import { closure, run } from "./closures.js";
import { type Code, js, list, quote, thunk } from "./code.js";
import { condition } from "./expressions.js";
import { capturedCounters } from "./obstacles.js";
import { target, unpacked } from "./patterns.js";
import type { Rewriter } from "./rewriter.js";
import { bare, is, mentions, type NodeOf, namesOf, ownDescendants } from "./tree.js";

type For = NodeOf<"ForStatement">;

const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

const isNamed = (node: Node, name: string): boolean => {
  const inner = bare(node);
  return is(inner, "Identifier") && inner.name === name;
};

/** Whether an expression has one value for as long as only `assigned` change. */
function isSteady(node: Node, assigned: readonly string[]): boolean {
  const isMaths = (callee: Node): boolean =>
    is(callee, "MemberExpression") && isNamed(callee.object, "Math");
  const mayChange = (each: Node): boolean =>
    is(each, "CallExpression")
      ? !isMaths(each.callee)
      : is(each, "AssignmentExpression", "UpdateExpression", "NewExpression");
  return !mentions(node, assigned) && !ownDescendants(node).some(mayChange);
}

/** The counter that an update such as `i++` or `i -= 2` changes, the sign, and the amount if not 1. */
function readUpdate(node: Node): { counter: Node; sign: string; amount?: Node } | undefined {
  if (is(node, "UpdateExpression")) return { counter: node.argument, sign: node.operator[0] };
  if (!is(node, "AssignmentExpression")) return undefined;
  const { operator, left: counter, right } = node;
  if (operator === "+=" || operator === "-=") return { counter, sign: operator[0], amount: right };
  const isLong = operator === "=" && is(right, "BinaryExpression") && /^[+-]$/.test(right.operator);
  if (!isLong || !isNamed(right.left, namesOf(counter)[0])) return undefined;
  return { counter, sign: right.operator, amount: right.right };
}

/** The name of the counter and the runtime's `Counter`, if the header alone decides the steps. */
function counterOf(
  r: Rewriter,
  node: For,
  assigned: readonly string[],
): [string, Code] | undefined {
  const update = node.update && readUpdate(node.update);
  const test = node.test && bare(node.test);
  if (!update || !is(test, "BinaryExpression") || !(test.operator in MIRRORED)) return undefined;
  const [name] = namesOf(update.counter);
  const isOwn = is(node.init, "VariableDeclaration") && node.init.kind === "let";
  if (!isOwn || !namesOf(node.init).includes(name)) return undefined;
  if (r.scopes.assignedIn(node.body).includes(name)) return undefined;

  const isLeft = isNamed(test.left, name);
  const end = isLeft ? test.right : test.left;
  const { sign, amount } = update;
  if (!isLeft && !isNamed(test.right, name)) return undefined;
  if (!isSteady(end, assigned) || (amount && !isSteady(amount, assigned))) return undefined;
  const comparison = quote(isLeft ? test.operator : MIRRORED[test.operator]);
  let stride: Code = amount ? r.emit(amount) : `${sign}1`;
  if (amount && sign === "-") stride = r.callAt(amount, "unary", '"-"', stride);
  return [
    name,
    js`{ comparison: ${comparison}, end: ${thunk(r.emit(end))}, stride: ${thunk(stride)} }`,
  ];
}

/** The fields that every loop has. */
function common(r: Rewriter, node: Node, assigned: readonly string[]): Code {
  const breaks = ownDescendants(node).some(
    (each) => is(each, "BreakStatement") && r.scopes.targetOf(each) === node,
  );
  const variables = r.variables(assigned);
  return list([
    `id: ${r.numberOf(node)}`,
    (breaks || r.scopes.isLeft(node)) && "stops: true",
    variables && js`variables: ${variables}`,
  ]);
}

/** `for`, `while` and `do`. */
export function conditionalLoop(
  r: Rewriter,
  node: NodeOf<"ForStatement" | "WhileStatement" | "DoWhileStatement">,
): Code {
  const header = is(node, "ForStatement") ? node : undefined;
  const update = header?.update ?? null;
  const test = is(node.test, "Literal") && node.test.value ? null : node.test;
  const assigned = r.scopes.assignedIn(test, node.body, update);
  const [name, counter] = (header && counterOf(r, header, assigned)) ?? [];
  const ordered = name ? [name, ...assigned.filter((other) => other !== name)] : assigned;

  // Each step has its own copy of the header's variables, for closures to keep.
  const own = (header ? capturedCounters(header) : []).join(", ");
  const statements = closure(r, [node.body]);
  const body = own ? thunk(r.call("using", js`(${own}) => (${statements})()`, own)) : statements;
  const testsAt = is(node, "DoWhileStatement")
    ? "end"
    : r.scopes.assignedIn(test).length > 0 && "start";
  const fields = list([
    common(r, node, ordered),
    counter && js`counter: ${counter}`,
    !!test && js`test: ${thunk(condition(r, test))}`,
    !!test && testsAt && `testsAt: ${quote(testsAt)}`,
    !!update && js`update: ${thunk(r.emit(update))}`,
    js`body: ${body}`,
  ]);
  const call = run(r, node, r.callAt(node, "loop", js`{ ${fields} }`));
  if (!header?.init) return call;
  const isDeclaration = is(header.init, "VariableDeclaration");
  return js`{ ${isDeclaration ? r.emit(header.init) : js`(${r.emit(header.init)})`}; ${call} }`;
}

/** `for … of` and `for … in`. */
export function itemLoop(r: Rewriter, node: NodeOf<"ForOfStatement" | "ForInStatement">): Code {
  const { left, right, body } = node;
  const item = r.temporary();
  const pattern = is(left, "VariableDeclaration") ? left.declarations[0].id : left;
  const binding =
    is(left, "VariableDeclaration") && left.kind !== "var"
      ? js`${left.kind} ${target(r, pattern)} = ${unpacked(r, pattern, item)}`
      : js`(${assign(r, pattern, item)})`;
  const items = is(node, "ForOfStatement")
    ? r.value(right)
    : r.call("keys", r.plain("keys", right));
  const fields = js`${common(r, node, r.scopes.assignedIn(node))}, body: (${item}) => { ${binding}; ${r.emit(body)} }`;
  return run(r, node, r.callAt(node, "each", items, js`{ ${fields} }`));
}
