import { AGGREGATE_COMBINERS } from "../ir/aggregate-ops.js";
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import { SCALAR_OPS } from "../ir/scalar-ops.js";
import { LIMITS } from "../limits.js";
import { checkLimits, lengthOf } from "../shape.js";
import { allocate, STORAGE, writeScalar } from "../storage.js";
import { Tensor } from "../tensor.js";
import type { DType, Scalar } from "../types.js";
import { decodeScalar } from "./encoding.js";
import { Field } from "./field.js";

const RULES: Record<ir.SizeRule, true> = { equal: true, nonNegative: true, nonEmpty: true };

/** The nodes that have been read. Only they can be referred to, so a file cannot hold a cycle. */
export class NodeTable {
  readonly nodes: ir.Node[] = [];

  private find(field: Field): ir.Node | undefined {
    return typeof field.value === "number" ? this.nodes[field.value] : undefined;
  }

  readonly expr = (field: Field): ir.Expr => {
    const node = this.find(field);
    return node && "type" in node ? node : field.fail("the position of an earlier expression");
  };

  readonly variable = (field: Field): ir.Variable => {
    const node = this.find(field);
    return node?.kind === "variable" ? node : field.fail("the position of an earlier variable");
  };

  readonly producer = (field: Field): ir.Producer => {
    const node = this.find(field);
    return node && "types" in node ? node : field.fail("the position of an earlier loop");
  };
}

const dtypeOf = (row: Field): DType => row.get("dtype").keyOf(STORAGE, "a dtype");

function readScalar(dtype: DType, field: Field): Scalar {
  return decodeScalar(dtype, field.value) ?? field.fail(`an exact ${dtype}`);
}

function readTensor(row: Field): Tensor {
  const dtype = dtypeOf(row);
  const shape = row.get("shape").list((size) => size.natural(LIMITS.elements));
  checkLimits(shape);
  const field = row.get("data");
  const elements = field.array();
  // Checked first, so that a small file cannot ask for much memory.
  if (elements.length !== lengthOf(shape)) field.fail(`a list of ${lengthOf(shape)} elements`);
  const data = allocate(dtype, shape);
  elements.forEach((element, position) => {
    writeScalar(
      data,
      position,
      readScalar(dtype, new Field(element, `${field.path}[${position}]`)),
    );
  });
  return new Tensor(dtype, shape, data);
}

function readSite(site: Field): ir.CheckSite {
  return {
    subject: site.get("subject").string(),
    sources: site.get("sources").list((source) => source.string()),
    location: site.get("location").string(),
    fix: site.get("fix").string(),
  };
}

/** Builds the node of one row. Its fields have the right JSON types, but it is not yet verified. */
export function readNode(row: Field, table: NodeTable): ir.Node {
  const expr = (key: string): ir.Expr => table.expr(row.get(key));
  const exprs = (key: string): ir.Expr[] => row.get(key).list(table.expr);
  const lambda = (key: string): ir.Lambda =>
    build.lambda(
      row.get(key).get("params").list(table.variable),
      row.get(key).get("results").list(table.expr),
    );
  const shapes = (): ir.DeclaredShape[] =>
    row
      .get("shapes")
      .list((shape) => shape.list((size) => (size.value === null ? null : table.expr(size))));
  const counted = (): Pick<ir.Fold, "count" | "inits" | "body"> => ({
    count: expr("count"),
    inits: exprs("inits"),
    body: lambda("body"),
  });

  const readers: Record<Exclude<ir.Node["kind"], "call">, () => ir.Node> = {
    constant: () => build.constant(dtypeOf(row), readScalar(dtypeOf(row), row.get("value"))),
    literal: () => build.literal(readTensor(row)),
    variable: () =>
      build.variable(row.get("name").string(), {
        dtype: dtypeOf(row),
        rank: row.get("rank").natural(LIMITS.rank),
      }),
    operation() {
      const op = row.get("op").keyOf(SCALAR_OPS, "a scalar operation");
      const { arity } = SCALAR_OPS[op];
      const args = exprs("args");
      if (args.length !== arity) row.get("args").fail(`a list of ${arity} operands`);
      return build.operation(op, ...args);
    },
    select: () => build.select(expr("condition"), expr("whenTrue"), expr("whenFalse")),
    get: () => build.get(expr("array"), expr("index")),
    size: () => build.size(expr("array"), row.get("axis").natural(LIMITS.rank)),
    update: () => build.update(expr("array"), exprs("indices"), expr("value")),
    argsort: () => build.argsort(expr("vector")),
    check: () =>
      build.check(
        row.get("rule").keyOf(RULES, "a size rule"),
        exprs("sizes"),
        readSite(row.get("site")),
      ),
    output() {
      const producer = table.producer(row.get("producer"));
      return build.output(producer, row.get("position").natural(producer.types.length - 1));
    },
    array: () => build.array({ count: expr("count"), body: lambda("body"), shapes: shapes() }),
    aggregate: () =>
      build.aggregate({
        count: expr("count"),
        ops: row.get("ops").list((op) => op.keyOf(AGGREGATE_COMBINERS, "a built-in reduction")),
        body: lambda("body"),
      }),
    fold: () => build.fold({ ...counted(), shapes: shapes() }),
    while: () => build.whileLoop({ inits: exprs("inits"), body: lambda("body"), shapes: shapes() }),
    reduce: () => build.reduce({ ...counted(), combine: lambda("combine"), shapes: shapes() }),
    scan: () => build.scan({ ...counted(), combine: lambda("combine") }),
    scatter: () =>
      build.scatter({
        ...counted(),
        combine: row.get("combine").value === null ? null : lambda("combine"),
      }),
  };
  return readers[row.get("kind").keyOf(readers, "a kind of node")]();
}
