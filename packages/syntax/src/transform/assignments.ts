/**
 * Assignments. One to a local variable stays as it is, and any other asks the runtime first.
 *
 *   x += y   →   x = binary(site, "+", x, y)          o.k = v   →   assignable(site, o).k = v
 */
import type { Node } from "oxc-parser";
import { type Code, js, list, quote, thunk } from "./code.js";
import { target, unpacked } from "./patterns.js";
import type { Rewriter } from "./rewriter.js";
import { bare, is, type NodeOf, suspends, targetsOf } from "./tree.js";

/** `pattern = value` */
export function assign(r: Rewriter, pattern: Node, value: Code): Code {
  const checked = targetsOf(pattern).reduce(
    (code, node) => {
      if (!is(node, "Identifier") || !r.isCaptured(node)) return code;
      const born = r.birthOf(r.scopes.bindingOf(node));
      return r.callAt(node, "captured", quote(node.name), born, code);
    },
    unpacked(r, pattern, value),
  );
  return js`${target(r, pattern)} = ${checked}`;
}

/** Gives `use` the means to read and to write a place, whose object and key are evaluated once. */
function withPlace(
  r: Rewriter,
  place: Node,
  use: (read: Code, write: (value: Code) => Code) => Code,
): Code {
  const node = bare(place);
  if (!is(node, "MemberExpression") || is(node.object, "Super")) {
    return use(r.copy(node), (value) => assign(r, node, value));
  }
  const [object, key] = [r.temporary(), node.computed ? r.temporary() : undefined];
  const member = key ? `[${key}]` : js`.${r.copy(node.property)}`;
  const write = (value: Code): Code =>
    js`${r.callAt(node, "assignable", object)}${member} = ${value}`;
  return r.call(
    "using",
    js`(${list([object, key])}) => ${use([object, member], write)}`,
    key ? r.callAt(node, "writable", r.emit(node.object)) : r.emit(node.object),
    key && r.plain("position", node.property),
  );
}

/** `=` and the compound assignments. */
export function assignment(r: Rewriter, node: NodeOf<"AssignmentExpression">): Code {
  const { left, right, operator } = node;
  if (operator === "=") return assign(r, left, r.emit(right));
  const op = operator.slice(0, -1);
  const isLogical = ["&&", "||", "??"].includes(op);
  if (suspends(right) && (isLogical || !is(bare(left), "Identifier"))) {
    return js`${target(r, left)} ${operator} ${r.plain("suspends", right)}`;
  }
  return withPlace(r, left, (read, write) => {
    if (!isLogical) return write(r.callAt(node, "binary", quote(op), read, r.emit(right)));
    const variables = r.variables(r.scopes.assignedIn(node));
    return r.callAt(node, "logical", quote(op), read, thunk(write(r.emit(right))), variables);
  });
}

/** `++` and `--`. */
export function update(r: Rewriter, node: NodeOf<"UpdateExpression">): Code {
  const parent = r.scopes.parentOf(node);
  const isUnused =
    is(parent, "ExpressionStatement") || (is(parent, "ForStatement") && parent.update === node);
  const stepped = (old: Code): Code => r.callAt(node, "step", quote(node.operator[0]), old);
  return withPlace(r, node.argument, (read, write) => {
    if (isUnused) return write(stepped(read));
    const old = r.temporary();
    const result = node.prefix ? write(stepped(old)) : js`${write(stepped(old))}, ${old}`;
    return r.call("using", js`(${old}) => (${result})`, r.callAt(node, "unary", '"numeric"', read));
  });
}
