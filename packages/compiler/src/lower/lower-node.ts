import {
  type Call,
  type Get,
  InternalError,
  type Node,
  type Operation,
  type Select,
  type Update,
} from "@ein/core";
import type { Builder } from "../loops/builder.js";
import type { Boundary, LoopOp, Operand, Register } from "../loops/nodes.js";
import { immediate, register } from "../loops/operands.js";
import { lowerAggregate } from "./lower-aggregate.js";
import { lowerArgsort } from "./lower-argsort.js";
import { lowerComprehension } from "./lower-comprehension.js";
import { lowerStateLoop } from "./lower-state-loop.js";
import type { Lowering } from "./lowering.js";
import { type Region, soleStorage } from "./region.js";
import {
  assertShape,
  assertSizes,
  copyOf,
  elementOf,
  isWhole,
  type Lowered,
  strideOf,
  type View,
  valueAt,
  wholeView,
  write,
} from "./views.js";

/** Writes the statements of one node and binds its values. */
export function lowerNode(lowering: Lowering, region: Region, node: Node): void {
  switch (node.kind) {
    case "constant":
    case "literal":
    case "variable":
    case "output":
      break;
    case "operation":
      lowering.bind(node, lowerOperation(lowering, node));
      break;
    case "select":
      lowering.bind(node, lowerSelect(lowering, node));
      break;
    case "get":
      lowering.bind(node, lowerGet(lowering, region, node));
      break;
    case "size":
      lowering.bind(node, lowering.view(node.array).shape[node.axis]);
      break;
    case "check": {
      const sizes = node.sizes.map((size) => lowering.scalar(size));
      assertSizes(lowering.builder, node.rule, node.site, sizes);
      lowering.bind(node, sizes[0]);
      break;
    }
    case "update":
      lowering.bind(node, lowerUpdate(lowering, region, node));
      break;
    case "argsort":
      lowering.bind(node, lowerArgsort(lowering, region, node));
      break;
    case "array":
      lowerComprehension(lowering, region, node);
      break;
    case "aggregate":
      lowerAggregate(lowering, node);
      break;
    case "fold":
    case "while":
      lowerStateLoop(lowering, region, node);
      break;
    case "call":
      lowerCall(lowering, region, node);
      break;
    case "reduce":
    case "scan":
    case "scatter":
      throw new InternalError(`a ${node.kind} reached lowering, where it should be a fold`);
  }
}

function lowerOperation(lowering: Lowering, { op, args }: Operation): Operand {
  const operands = args.map((arg) => lowering.scalar(arg));
  if (op !== "gt" && op !== "ge") return lowering.builder.op(op as LoopOp, ...operands);
  return lowering.builder.op(op === "gt" ? "lt" : "le", operands[1], operands[0]);
}

function lowerSelect(lowering: Lowering, node: Select): Lowered {
  const { builder } = lowering;
  const pick = (x: Operand, y: Operand): Operand =>
    builder.op("select", lowering.scalar(node.condition), x, y);
  if (node.type.rank === 0) {
    return pick(lowering.scalar(node.whenTrue), lowering.scalar(node.whenFalse));
  }
  const [x, y] = [lowering.view(node.whenTrue), lowering.view(node.whenFalse)];
  const pickStride = (_: Operand, axis: number): Operand =>
    pick(strideOf(builder, x, axis), strideOf(builder, y, axis));
  return {
    kind: "view",
    buffer: pick(x.buffer, y.buffer),
    offset: pick(x.offset, y.offset),
    shape: x.shape.map((size, axis) => pick(size, y.shape[axis])),
    strides: x.strides || y.strides ? x.shape.map(pickStride) : undefined,
  };
}

function lowerGet(lowering: Lowering, region: Region, node: Get): Lowered {
  const { builder } = lowering;
  const view = lowering.view(node.array);
  const element = elementOf(
    builder,
    view,
    clamp(builder, lowering.scalar(node.index), view.shape[0]),
  );
  if (!region.plan.copiedRows.has(node)) return valueAt(builder, element);
  const copy = region.place(node, element.shape);
  write(builder, copy, element);
  return copy;
}

function clamp(builder: Builder, index: Operand, size: Operand): Operand {
  return builder.op("max", builder.op("min", index, builder.op("sub", size, 1)), 0);
}

function lowerUpdate(lowering: Lowering, region: Region, node: Update): View {
  const { builder } = lowering;
  let target = lowering.view(node.array);
  if (region.plan.canOverwrite(node, node.array)) {
    region.inherit(node, node.array);
  } else {
    target = region.place(node, target.shape);
    write(builder, target, lowering.view(node.array));
  }
  const indices = node.indices.map((index) => lowering.scalar(index));
  const isInRange = indices
    .flatMap((i, axis) => [builder.op("le", 0, i), builder.op("lt", i, target.shape[axis])])
    .reduce((all, next) => builder.op("and", all, next), immediate("bool", true));
  // Clamping changes nothing in range, and gives the address of a read at the same place.
  const element = indices.reduce(
    (view, index) => elementOf(builder, view, clamp(builder, index, view.shape[0])),
    target,
  );
  builder.when(isInRange, [], () => {
    const value = lowering.value(node.value);
    if (value.kind === "view") assertShape(builder, "replacement", element.shape, value.shape);
    write(builder, element, value);
    return [];
  });
  return target;
}

/** Registers for a value that comes from outside the loops. */
export function incoming(name: string, { dtype, rank }: Call["types"][number]): Boundary<Register> {
  return {
    value: register(name, dtype, rank === 0 ? 1 : 0),
    shape: Array.from({ length: rank }, () => register("n", "i32")),
  };
}

/** The value that such registers hold. */
export function loweredFrom({ value, shape }: Boundary): Lowered {
  return shape.length === 0 ? value : wholeView(value, shape);
}

function lowerCall(lowering: Lowering, region: Region, node: Call): void {
  const { builder } = lowering;
  const copies: Operand[] = [];
  const args = node.args.map((arg): Boundary => {
    const value = lowering.value(arg);
    if (value.kind !== "view") return { value, shape: [] };
    const { buffer, shape } = isWhole(value) ? value : copyOf(builder, value);
    if (buffer !== value.buffer) copies.push(buffer);
    return { value: buffer, shape };
  });
  const results = node.types.map((type) => incoming("host", type));
  builder.emit({ kind: "callHost", host: node.host, args, results });
  builder.free(copies);
  for (const [position, output] of lowering.outputs(node).entries()) {
    const value = loweredFrom(results[position]);
    lowering.bind(output, value);
    if (value.kind === "view") region.own(output, soleStorage(value));
  }
}
