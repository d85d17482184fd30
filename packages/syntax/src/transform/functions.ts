/** Gives a function the prologue and the wrapper that its rewritten statements need. */
import type { Node } from "oxc-parser";
import { type Code, js } from "./code.js";
import { readsArrays, target, unpacked } from "./patterns.js";
import type { Rewriter } from "./rewriter.js";
import { type FunctionNode, is, isLoop, mentions, namesOf, ownDescendants } from "./tree.js";

/** Whether a `return` of the function will be inside a closure, so that all must become jumps. */
export function returnsByJumping(r: Rewriter, { body }: FunctionNode): boolean {
  if (!body || r.obstacleAround(body)) return false;
  const becomesClosure = (node: Node): boolean =>
    isLoop(node) || is(node, "IfStatement", "SwitchStatement", "LabeledStatement");
  return ownDescendants(body)
    .filter(becomesClosure)
    .some((statement) => ownDescendants(statement).some((node) => is(node, "ReturnStatement")));
}

/** The parameters that take arrays apart, which is left to the body unless another parameter needs them. */
function movedPatterns({ params }: FunctionNode): Node[] {
  return params.flatMap((param) => {
    const pattern = is(param, "AssignmentPattern") ? param.left : param;
    const isNeeded = params.some((other) => other !== param && mentions(other, namesOf(pattern)));
    return readsArrays(pattern) && !isNeeded ? [pattern] : [];
  });
}

function isBaseConstructor(r: Rewriter, node: FunctionNode): boolean {
  const [method, , type] = r.scopes.ancestorsOf(node);
  return Reflect.get(method, "kind") === "constructor" && !Reflect.get(type, "superClass");
}

/** Every `var` of a function is declared at its start, since its statement may move into a closure. */
function hoisted(r: Rewriter, body: Node): string {
  if (r.obstacleAround(body)) return "";
  const names = ownDescendants(body).flatMap((node) =>
    is(node, "VariableDeclaration") && node.kind === "var" ? namesOf(node) : [],
  );
  return names.length > 0 ? `var ${[...new Set(names)].join(", ")};` : "";
}

/** The rule for functions. */
export function functionOf(r: Rewriter, node: FunctionNode): Code | undefined {
  const { body } = node;
  if (!body) return undefined;
  const moved = new Map(movedPatterns(node).map((pattern) => [pattern, r.temporary()]));
  const prologue = [
    hoisted(r, body),
    r.birthsAt(node),
    isBaseConstructor(r, node) ? js`${r.call("fresh", "this")};` : "",
    ...Array.from(
      moved,
      ([pattern, name]) => js`var ${target(r, pattern)} = ${unpacked(r, pattern, name)};`,
    ),
  ].filter((part) => part !== "");

  let code: Code;
  if (!is(body, "BlockStatement")) {
    code = prologue.length > 0 ? js`{ ${prologue} return ${r.emit(body)}; }` : r.emit(body);
  } else {
    const lines = (statements: readonly Node[]): Code =>
      statements.map((each) => ["\n", r.emit(each)]);
    const directives = body.body.filter((each) => Reflect.get(each, "directive"));
    let rest = lines(body.body.slice(directives.length));
    if (returnsByJumping(r, node))
      rest = js`return ${r.callAt(node, "routine", js`() => {${rest}\n}`)};`;
    code = js`{${lines(directives)}\n${prologue}${rest}\n}`;
  }
  const part = (child: Node): Code => {
    if (child === body) return code;
    return (
      moved.get(child) ?? (is(child, "AssignmentPattern") ? r.copy(child, part) : r.emit(child))
    );
  };
  return r.copy(node, part);
}
