/**
 * Reads and calls, with or without `?.`.
 *
 *   a[i]   →   index(site, a, i)          o.m(x)   →   invoke(site, o, "m", [x])
 */
import type { Node } from "oxc-parser";
import { type Code, js, list, quote } from "./code.js";
import type { Rewriter } from "./rewriter.js";
import { bare, descendants, is, type NodeOf } from "./tree.js";

type Member = NodeOf<"MemberExpression">;
type Call = NodeOf<"CallExpression">;

/** Gives the code for the rest of a chain, from that for its value so far. */
type Rest = (value: Code) => Code;

/** Bundlers and engines read these calls as they are written. */
function mustStayNative(node: Call | NodeOf<"NewExpression">): boolean {
  const callee = bare(node.callee);
  if (is(callee, "Super")) return true;
  if (is(callee, "Identifier") && ["eval", "require"].includes(callee.name)) return true;
  const read = node.type === "NewExpression" ? node : callee;
  return descendants(read).some((each) => is(each, "MetaProperty") && each.meta.name === "import");
}

function argumentsOf(r: Rewriter, node: Call | NodeOf<"NewExpression">): Code {
  return list(node.arguments.map((argument) => r.emit(argument)));
}

function ifPresent(r: Rewriter, isOptional: boolean, value: Code, rest: Rest): Code {
  if (!isOptional) return rest(value);
  const name = r.temporary();
  return r.call("optional", value, js`(${name}) => ${rest(name)}`);
}

function read(r: Rewriter, node: Member, object: Code, isGuarded: boolean): Code {
  if (is(node.object, "Super")) return r.copy(node);
  if (node.computed) {
    return r.callAt(node, "index", object, r.value(node.property), isGuarded ? "true" : undefined);
  }
  const isLength = is(node.property, "Identifier") && node.property.name === "length";
  return isLength ? r.callAt(node, "length", object) : js`${object}.${r.copy(node.property)}`;
}

function callMethod(r: Rewriter, node: Call, callee: Member, receiver: Code, rest: Rest): Code {
  const { property } = callee;
  if (is(callee.object, "Super") || is(property, "PrivateIdentifier")) {
    const method = read(r, callee, receiver, false);
    return rest(js`${method}${node.optional ? "?." : ""}(${argumentsOf(r, node)})`);
  }
  const key =
    !callee.computed && is(property, "Identifier") ? quote(property.name) : r.value(property);
  const invoke = (...target: Code[]): Code =>
    rest(r.callAt(property, "invoke", ...target, js`[${argumentsOf(r, node)}]`));
  if (!node.optional) return invoke(receiver, key);
  const [o, k] = [r.temporary(), r.temporary()];
  return r.call(
    "using",
    js`(${o}, ${k}) => ${o}[${k}] == null ? undefined : ${invoke(o, k)}`,
    receiver,
    key,
  );
}

/** A chain of reads and calls. Its last read `isGuarded` if `??` follows, and so is one before `?.`. */
export function chain(
  r: Rewriter,
  node: Node,
  rest: Rest = (value) => value,
  isGuarded = false,
): Code {
  if (is(node, "TSNonNullExpression")) return chain(r, node.expression, rest, isGuarded);
  if (is(node, "MemberExpression")) {
    const after: Rest = (object) =>
      ifPresent(r, node.optional, object, (present) => rest(read(r, node, present, isGuarded)));
    return chain(r, node.object, after, isGuarded && node.optional);
  }
  if (!is(node, "CallExpression")) return rest(r.emit(node));
  if (mustStayNative(node)) return rest(nativeChain(r, node));
  const callee = bare(node.callee);
  if (is(callee, "MemberExpression")) {
    return chain(r, callee.object, (object) =>
      ifPresent(r, callee.optional, object, (present) =>
        callMethod(r, node, callee, present, rest),
      ),
    );
  }
  const name = quote(is(callee, "Identifier") ? callee.name : "the value");
  return chain(r, node.callee, (f) =>
    ifPresent(r, node.optional, f, (present) =>
      rest(r.callAt(node, "call", name, present, js`[${argumentsOf(r, node)}]`)),
    ),
  );
}

/** A chain whose links stay as they are written. */
export function nativeChain(r: Rewriter, node: Node): Code {
  let inner: Node;
  if (is(node, "MemberExpression")) inner = node.object;
  else if (is(node, "CallExpression")) inner = node.callee;
  else if (is(node, "ChainExpression", "TSNonNullExpression")) inner = node.expression;
  else return r.emit(node);
  return r.replace(node, inner, nativeChain(r, inner));
}

/** `new C(…)` */
export function construction(r: Rewriter, node: NodeOf<"NewExpression">): Code {
  if (mustStayNative(node)) return r.replace(node, node.callee, nativeChain(r, node.callee));
  return r.callAt(node, "construct", r.emit(node.callee), js`[${argumentsOf(r, node)}]`);
}
