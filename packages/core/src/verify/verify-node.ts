import { describeValue, formatType } from "../describe.js";
import { AGGREGATE_COMBINERS } from "../ir/aggregate-ops.js";
import { literal, type } from "../ir/build.js";
import { mapChildren } from "../ir/children.js";
import type * as ir from "../ir/nodes.js";
import { SCALAR_OPS } from "../ir/scalar-ops.js";
import { isExact } from "../scalars.js";
import { checkLimits, checkRank, formatList, lengthOf } from "../shape.js";
import { STORAGE } from "../storage.js";
import { DTYPES, type ValueType } from "../types.js";
import { invalidProgram } from "./invalid-program.js";

const INT: ValueType = type("i32");
const BOOL: ValueType = type("bool");

const typesOf = (exprs: readonly ir.Expr[]): ValueType[] => exprs.map((expr) => expr.type);
const ints = (length: number): ValueType[] => Array.from({ length }, () => INT);
const listTypes = (types: readonly ValueType[]): string => `(${types.map(formatType).join(", ")})`;
const isBelow = (value: number, end: number): boolean =>
  Number.isInteger(value) && value >= 0 && value < end;

/** The assertions about one node, whose kind their errors name. */
class Rules {
  constructor(private readonly node: ir.Node) {}

  fail(problem: string): never {
    throw invalidProgram(`in a node of kind ${this.node.kind}, ${problem}`);
  }

  /** Ends a `switch` that the compiler has found exhaustive. */
  unknown(_: never): never {
    this.fail("that kind does not exist");
  }

  types(role: string, found: readonly ValueType[], expected: readonly ValueType[]): void {
    const agree =
      found.length === expected.length &&
      found.every(({ dtype, rank }, k) => dtype === expected[k].dtype && rank === expected[k].rank);
    if (!agree) this.fail(`the ${role} must be ${listTypes(expected)}, not ${listTypes(found)}`);
  }

  exprs(role: string, found: readonly ir.Expr[], expected: readonly ValueType[]): void {
    this.types(role, typesOf(found), expected);
  }

  /** The type of an element of `array` under `axes` indices. */
  elementOf(array: ir.Expr, axes: number): ValueType {
    const { dtype, rank } = array.type;
    if (axes < 1 || axes > rank) this.fail(`${formatType(array.type)} cannot take ${axes} indices`);
    return type(dtype, rank - axes);
  }

  lambda(role: string, lambda: ir.Lambda, params: ValueType[], results: ValueType[]): void {
    this.exprs(`parameters of the ${role}`, lambda.params, params);
    this.exprs(`results of the ${role}`, lambda.results, results);
  }

  shapes(shapes: readonly ir.DeclaredShape[], types: readonly ValueType[]): void {
    const found = formatList(shapes.map((shape) => shape.length));
    const ranks = formatList(types.map(({ rank }) => rank));
    if (found !== ranks) this.fail(`the declared shapes must have ranks ${ranks}, not ${found}`);
    const sizes = shapes.flat().filter((size) => size !== null);
    this.exprs("declared sizes", sizes, ints(sizes.length));
  }
}

function verifyLiteral({ tensor: { dtype, shape, data } }: ir.Literal, rules: Rules): void {
  if (shape.length === 0 || !shape.every((size) => isBelow(size, Infinity))) {
    rules.fail(`${formatList(shape)} is not the shape of an array`);
  }
  checkLimits(shape);
  if (!(data instanceof STORAGE[dtype]) || data.length !== lengthOf(shape)) {
    rules.fail(`the data must be a ${STORAGE[dtype].name} of ${lengthOf(shape)} elements`);
  }
  if (dtype === "bool" && data.some((byte) => byte > 1)) rules.fail("a bool must be 0 or 1");
}

function verifyOperation({ op, args }: ir.Operation, rules: Rules): void {
  if (!Object.hasOwn(SCALAR_OPS, op)) rules.fail(`${describeValue(op)} is not an operation`);
  const { arity, meanings } = SCALAR_OPS[op];
  if (args.length !== arity) rules.fail(`${op} takes ${arity} operands, not ${args.length}`);
  const { dtype } = args[0].type;
  const scalars = args.map(() => type(dtype));
  rules.exprs(`operands of ${op}`, args, scalars);
  if (!meanings[dtype]) rules.fail(`${op} is not defined for ${dtype}`);
}

function verifyExpr(expr: ir.Expr, rules: Rules): void {
  switch (expr.kind) {
    case "constant":
      if (!isExact(expr.type.dtype, expr.value)) {
        rules.fail(`${describeValue(expr.value)} is not an exact ${expr.type.dtype}`);
      }
      break;
    case "literal":
      verifyLiteral(expr, rules);
      break;
    case "variable":
      break;
    case "operation":
      verifyOperation(expr, rules);
      break;
    case "select":
      rules.exprs("condition", [expr.condition], [BOOL]);
      rules.exprs("second choice", [expr.whenFalse], [expr.whenTrue.type]);
      break;
    case "get":
      rules.elementOf(expr.array, 1);
      rules.exprs("index", [expr.index], [INT]);
      break;
    case "size":
      if (!isBelow(expr.axis, expr.array.type.rank)) {
        rules.fail(`${formatType(expr.array.type)} has no axis ${expr.axis}`);
      }
      break;
    case "update":
      rules.exprs("indices", expr.indices, ints(expr.indices.length));
      rules.exprs("value", [expr.value], [rules.elementOf(expr.array, expr.indices.length)]);
      break;
    case "argsort":
      rules.exprs("operand", [expr.vector], [type(expr.vector.type.dtype, 1)]);
      break;
    case "check":
      rules.exprs("sizes", expr.sizes, ints(expr.rule === "equal" ? 2 : 1));
      break;
    case "output":
      if (!isBelow(expr.position, expr.producer.types.length)) {
        rules.fail(`the ${expr.producer.kind} has no output ${expr.position}`);
      }
      break;
    default:
      rules.unknown(expr);
  }
}

function verifyAggregate({ ops, body }: ir.Aggregate, rules: Rules): void {
  if (ops.length !== body.results.length) rules.fail("there must be one op for each result");
  const scalars = body.results.map((result) => type(result.type.dtype));
  rules.lambda("body", body, [INT], scalars);
  ops.forEach((op, part) => {
    const { dtype } = scalars[part];
    const isDefined = SCALAR_OPS[AGGREGATE_COMBINERS[op]]?.meanings[dtype];
    if (!isDefined) rules.fail(`${op} is not defined for ${dtype}`);
  });
}

function verifyScatter({ inits, body, combine }: ir.Scatter, rules: Rules): void {
  const axes = body.results.length - inits.length;
  if (inits.length === 0) rules.fail("there must be at least one init");
  const elements = inits.map((init) => rules.elementOf(init, axes));
  rules.lambda("body", body, [INT], [...ints(axes), ...elements]);
  if (combine) rules.lambda("combine", combine, [...elements, ...elements], elements);
}

function verifyProducer(producer: ir.Producer, rules: Rules): void {
  if ("count" in producer) rules.exprs("count", [producer.count], [INT]);
  const state = "inits" in producer ? typesOf(producer.inits) : [];
  switch (producer.kind) {
    case "array":
      rules.exprs("parameters of the body", producer.body.params, [INT]);
      rules.shapes(producer.shapes, typesOf(producer.body.results));
      break;
    case "aggregate":
      verifyAggregate(producer, rules);
      break;
    case "fold":
      rules.lambda("body", producer.body, [INT, ...state], state);
      rules.shapes(producer.shapes, state);
      break;
    case "while":
      rules.lambda("body", producer.body, state, [BOOL, ...state]);
      rules.shapes(producer.shapes, state);
      break;
    case "reduce":
    case "scan":
      rules.lambda("body", producer.body, [INT], state);
      rules.lambda("combine", producer.combine, [...state, ...state], state);
      if (producer.kind === "reduce") rules.shapes(producer.shapes, state);
      break;
    case "scatter":
      verifyScatter(producer, rules);
      break;
    case "call":
      if (typeof producer.host.apply !== "function") rules.fail("the host has no function");
      break;
    default:
      rules.unknown(producer);
  }
}

const ownTypes = (node: ir.Node): readonly ValueType[] =>
  "types" in node ? node.types : [node.type];

/** Checks the operands and the types of one node, whose children have been checked. */
export function verifyNode(node: ir.Node): void {
  const rules = new Rules(node);
  if ("types" in node) verifyProducer(node, rules);
  else verifyExpr(node, rules);

  for (const { dtype, rank } of ownTypes(node)) {
    if (!DTYPES.includes(dtype) || !isBelow(rank, Infinity)) rules.fail("the type is malformed");
    checkRank(rank);
  }
  // The constructors are the one statement of how a node's type follows from its operands.
  const rebuilt = node.kind === "literal" ? literal(node.tensor) : mapChildren(node, (n) => n);
  const expected = node.kind === "constant" ? [type(node.type.dtype)] : ownTypes(rebuilt);
  rules.types("type", ownTypes(node), expected);
}
