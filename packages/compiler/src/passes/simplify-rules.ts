import {
  build,
  type Check,
  type Expr,
  type Get,
  isFloat,
  keepsRule,
  type Operation,
  type Output,
  type ScalarOp,
  type Select,
  type Update,
} from "@ein/core";
import { hasShape } from "../graph/shapes.js";
import { comprehensionOf, constantOf, dependsOn, int, zero } from "../graph/terms.js";
import { foldedValue, identityOperand } from "../identities.js";

/** Simplifies a new node whose children are simplified already. */
export type Intern = (node: Expr) => Expr;

/** A simpler form of `node`, if a rule gives one. */
export function applyRule(node: Expr, intern: Intern): Expr | undefined {
  switch (node.kind) {
    case "operation":
      return simplifyOperation(node, intern);
    case "select":
      return simplifySelect(node, intern);
    case "get":
      return simplifyGet(node, intern);
    case "update":
      return simplifyUpdate(node, intern);
    case "check":
      return alwaysPasses(node) ? node.sizes[0] : undefined;
    case "output":
      return copiedArray(node) ?? firstTwin(node, intern);
    default:
      return undefined;
  }
}

function simplifyOperation(node: Operation, intern: Intern): Expr | undefined {
  const [x, y] = node.args;
  const { dtype } = x.type;
  const values = node.args.map((arg) => (arg.kind === "constant" ? arg.value : undefined));
  const folded = foldedValue(node.op, dtype, values);
  if (folded !== undefined) return intern(build.constant(node.type.dtype, folded));
  if (node.op === "stopGradient") return x;
  if (node.op === "mulOrZero") return mulOrZero(x, y, intern);
  const kept = identityOperand(node.op, dtype, values, x === y);
  if (kept !== undefined) return node.args[kept];

  const make = (op: ScalarOp, ...args: Expr[]): Expr => intern(build.operation(op, ...args));
  const right = y && constantOf(y);
  if (node.op === "pow" && right !== undefined) return smallPower(x, right, make, intern);
  if (dtype !== "i32" || right === undefined) return undefined;
  if (node.op === "sub") return make("add", x, intern(int(-right | 0)));
  const earlier = x.kind === "operation" && x.op === "add" ? constantOf(x.args[1]) : undefined;
  if (node.op === "add" && x.kind === "operation" && earlier !== undefined) {
    return make("add", x.args[0], intern(int((earlier + right) | 0)));
  }
  return undefined;
}

function mulOrZero(x: Expr, y: Expr, intern: Intern): Expr {
  const product = intern(build.operation("mul", x, y));
  if (Number.isFinite(constantOf(y))) return product;
  const nothing = intern(zero(x.type.dtype));
  return intern(build.select(intern(build.operation("eq", x, nothing)), nothing, product));
}

/** At most three roundings, which stays inside the 4 ulp that `pow` is allowed. */
function smallPower(
  base: Expr,
  exponent: number,
  make: (op: ScalarOp, ...args: Expr[]) => Expr,
  intern: Intern,
): Expr | undefined {
  const { dtype } = base.type;
  const constant = (value: number): Expr => intern(build.constant(dtype, value));
  if (exponent === 1) return base;
  if (exponent === 2) return make("mul", base, base);
  if (exponent === 3) return make("mul", make("mul", base, base), base);
  if (exponent === 4) return make("mul", make("mul", base, base), make("mul", base, base));
  if (!isFloat(dtype)) return undefined;
  if (exponent === -1) return make("div", constant(1), base);
  if (![0.5, -0.5, 1.5, -1.5].includes(exponent)) return undefined;
  // Unlike sqrt, pow takes −0 and −∞ as it takes 0 and ∞.
  const isLeast = make("eq", base, constant(-Infinity));
  const size = intern(build.select(isLeast, constant(Infinity), make("add", base, constant(0))));
  const root = make("sqrt", size);
  if (exponent > 0) return exponent < 1 ? root : make("mul", size, root);
  const inverse = make("div", constant(1), root);
  return exponent > -1 ? inverse : make("div", inverse, size);
}

function simplifySelect(node: Select, intern: Intern): Expr | undefined {
  const { condition, whenTrue, whenFalse } = node;
  if (condition.kind === "constant") return condition.value ? whenTrue : whenFalse;
  if (whenTrue === whenFalse) return whenTrue;

  // A conditional update becomes one that may miss, so that it can work in place.
  const guarded = (update: Update, applies: Expr): Expr => {
    const [first, ...rest] = update.indices;
    const index = intern(build.select(applies, first, intern(int(-1))));
    return intern(build.update(update.array, [index, ...rest], update.value));
  };
  const isScalarUpdateOf = (update: Expr, array: Expr): update is Update =>
    update.kind === "update" && update.array === array && update.value.type.rank === 0;
  if (isScalarUpdateOf(whenTrue, whenFalse)) return guarded(whenTrue, condition);
  if (isScalarUpdateOf(whenFalse, whenTrue)) {
    return guarded(whenFalse, intern(build.operation("not", condition)));
  }
  return undefined;
}

/** Reads through a choice of arrays where that lets one of them fuse. */
function simplifyGet({ array, index }: Get, intern: Intern): Expr | undefined {
  if (array.kind !== "select") return undefined;
  const sides = [array.whenTrue, array.whenFalse];
  if (sides.some((side) => side.kind === "select") || !sides.some(comprehensionOf))
    return undefined;
  const [whenTrue, whenFalse] = sides.map((side) => intern(build.get(side, index)));
  return intern(build.select(array.condition, whenTrue, whenFalse));
}

/** `m.with(i, m.get(i).with(j, x))` writes one element, not a row. */
function simplifyUpdate({ array, indices, value }: Update, intern: Intern): Expr | undefined {
  if (value.kind !== "update") return undefined;
  let row = value.array;
  for (const index of indices.toReversed()) {
    if (row.kind !== "get" || row.index !== index) return undefined;
    row = row.array;
  }
  if (row !== array) return undefined;
  return intern(build.update(array, [...indices, ...value.indices], value.value));
}

function alwaysPasses({ rule, sizes }: Check): boolean {
  const values = sizes.map(constantOf);
  if (values.every((value) => value !== undefined)) return keepsRule(rule, values);
  if (rule === "equal") return sizes[0] === sizes[1];
  return rule === "nonNegative" && sizes[0].kind === "size";
}

/** `array(i => v[i])` is `v`. */
function copiedArray({ producer, position }: Output): Expr | undefined {
  if (producer.kind !== "array") return undefined;
  const element = producer.body.results[position];
  const [index] = producer.body.params;
  if (element.kind !== "get" || element.index !== index || dependsOn(element.array, index)) {
    return undefined;
  }
  const declared = [producer.count, ...producer.shapes[position]];
  return hasShape(element.array, declared) ? element.array : undefined;
}

/** Loops that were merged may compute one value twice. */
function firstTwin({ producer, position }: Output, intern: Intern): Expr | undefined {
  if (producer.kind !== "aggregate" && producer.kind !== "array") return undefined;
  const { results } = producer.body;
  const isTwin = (other: number): boolean =>
    results[other] === results[position] &&
    (producer.kind === "aggregate"
      ? producer.ops[other] === producer.ops[position]
      : producer.shapes[other].every((size, axis) => size === producer.shapes[position][axis]));
  const first = results.findIndex((_, other) => isTwin(other));
  return first < position ? intern(build.output(producer, first)) : undefined;
}
