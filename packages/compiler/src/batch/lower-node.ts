import type { Call, Check, Expr, Node, Producer, Select } from "@ein/core";
import type { ArrayRegister, ElementOp, Host } from "../arrays/nodes.js";
import { int, isSame } from "../arrays/operands.js";
import { axesOf, type Batch, type Batched, jaggedError, sizesOf, unbatched } from "./batch.js";
import { lowerAggregate, lowerComprehension } from "./lower-nests.js";
import { lowerGet } from "./lower-reads.js";
import { lowerFold, lowerWhile } from "./lower-steps.js";
import { lowerReduce, lowerScan } from "./lower-trees.js";
import { lowerScatter, lowerUpdate } from "./lower-writes.js";

/** Writes the calls of one node and binds its values. */
export function lowerNode(batch: Batch, node: Node): void {
  if ("types" in node) batch.bindOutputs(node, lowerProducer(batch, node));
  else batch.bind(node, lowerExpr(batch, node));
}

function lowerProducer(batch: Batch, node: Producer): Batched[] {
  switch (node.kind) {
    case "array":
      return lowerComprehension(batch, node);
    case "aggregate":
      return lowerAggregate(batch, node);
    case "fold":
      return lowerFold(batch, node);
    case "while":
      return lowerWhile(batch, node);
    case "reduce":
      return lowerReduce(batch, node);
    case "scan":
      return lowerScan(batch, node);
    case "scatter":
      return lowerScatter(batch, node);
    case "call":
      return lowerCall(batch, node);
  }
}

function lowerExpr(batch: Batch, node: Expr): Batched {
  const { calls } = batch;
  switch (node.kind) {
    case "constant":
    case "variable":
    case "output":
      return batch.value(node);
    case "literal": {
      const { tensor } = node;
      return unbatched(calls.call({ op: "literal", tensor }, tensor.dtype, tensor.shape.map(int)));
    }
    case "operation":
      return batch.map(node.op as ElementOp, ...node.args.map((arg) => batch.value(arg)));
    case "select":
      return lowerSelect(batch, node);
    case "get":
      return lowerGet(batch, node);
    case "size":
      return unbatched(batch.shapeOf(batch.value(node.array))[node.axis]);
    case "update":
      return lowerUpdate(batch, node);
    case "argsort": {
      const { value, axes } = batch.whole(node.vector);
      const array = value as ArrayRegister;
      return { value: calls.call({ op: "argsort", array }, "i32", calls.shapeOf(array)), axes };
    }
    case "check":
      return lowerCheck(batch, node);
  }
}

function lowerSelect(batch: Batch, node: Select): Batched {
  const { calls } = batch;
  const [test, x, y] = [node.condition, node.whenTrue, node.whenFalse].map((part) =>
    batch.whole(part),
  );
  const [left, right] = [batch.shapeOf(x), batch.shapeOf(y)];
  if (left.every((size, axis) => isSame(size, right[axis]))) return batch.map("select", test, x, y);
  if (test.axes.length > 0) {
    // As in a filter, where the accumulator grows for some elements and not for others.
    const loop = batch.usage.soleUserOf(node);
    const isState = loop?.kind === "fold" || loop?.kind === "while";
    if (isState && loop.shapes.some((shape) => shape.includes(null))) throw jaggedError();
    for (const [axis, size] of left.entries())
      batch.check("equal", BOTH_SIDES, [size, right[axis]]);
    const resized = calls.reshape(y.value as ArrayRegister, [...sizesOf(y.axes), ...left]);
    return batch.map("select", test, x, { ...y, value: resized });
  }
  const axes = axesOf([x, y]);
  const condition = calls.toHost(test.value);
  const shape = left.map((size, axis) => calls.host("select", condition, size, right[axis]));
  const [whenTrue, whenFalse] = [batch.spread(x, axes), batch.spread(y, axes)];
  const choice = { op: "choose", condition, whenTrue, whenFalse } as const;
  return { value: calls.call(choice, node.type.dtype, [...sizesOf(axes), ...shape]), axes };
}

const BOTH_SIDES = {
  subject: "an axis of a where",
  sources: ["if it holds", "if not"],
  location: "",
  fix: "Give both sides one shape: whole-array calls cannot hold a different size for each element.",
};

/** Sizes that differ from element to element are checked at the first that breaks the rule. */
function lowerCheck(batch: Batch, { rule, site, sizes }: Check): Batched {
  const { calls } = batch;
  const values = sizes.map((size) => batch.value(size));
  if (axesOf(values).length === 0) {
    const hosts = sizes.map((size) => batch.size(size));
    batch.check(rule, site, hosts);
    return unbatched(hosts[0]);
  }
  const least = unbatched(int(rule === "nonEmpty" ? 1 : 0));
  const breaks =
    rule === "equal" ? batch.map("ne", values[0], values[1]) : batch.map("lt", values[0], least);
  const real = batch.mask ? batch.map("and", batch.mask, breaks) : breaks;
  const flat = (value: Batched): ArrayRegister =>
    calls.readable(calls.flatten(batch.spread(value, real.axes)), 0);
  const flags = flat(batch.map("toI32", real));
  const position = calls.toHost(calls.reduce("argmax", flags, 0));
  const at = (array: ArrayRegister): Host => calls.toHost(calls.index(array, 0, position));
  const isBroken = calls.host("ne", at(flags), 0);
  batch.check(
    rule,
    site,
    values.map((value) => calls.host("select", isBroken, at(flat(value)), 1)),
  );
  return values[0];
}

function lowerCall(batch: Batch, node: Call): Batched[] {
  const { calls, mask } = batch;
  const axes = batch.axesAround(node);
  const sizes = sizesOf(axes);
  const results = node.types.map(({ dtype, rank }) =>
    calls.array("", dtype, [...sizes, ...Array(rank).fill(null)]),
  );
  calls.emit({
    kind: "callHost",
    host: node.host,
    batch: sizes,
    mask: mask && batch.spread(mask, axes),
    args: node.args.map((arg) => batch.spread(batch.whole(arg), axes)),
    results,
  });
  return results.map((value) => ({ value, axes }));
}
