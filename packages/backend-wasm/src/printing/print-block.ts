import type { loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { type FunctionBuilder, PARAMS } from "./function-builder.js";
import { SHIFTS } from "./layout.js";
import { loadCells, printLoad, printStore, storeCells } from "./print-access.js";
import { printCompute } from "./print-compute.js";

/** Prints statements in order. */
export function printBlock(out: FunctionBuilder, block: loops.Block): void {
  for (let i = 0; i < block.length; i++) printStatement(out, block[i]);
}

function printStatement(out: FunctionBuilder, statement: loops.Statement): void {
  switch (statement.kind) {
    case "compute":
      printCompute(out, statement);
      out.pop(statement.result);
      break;
    case "load":
      if (out.folded.has(statement.result)) break;
      printLoad(out, statement);
      out.pop(statement.result);
      break;
    case "store":
      printStore(out, statement);
      break;
    case "allocate":
      out.push(statement.length);
      out.constant("i32", 1 << SHIFTS[statement.result.dtype]);
      out.push(statement.zeroed);
      out.callImport("allocate");
      out.pop(statement.result);
      break;
    case "free":
      out.push(statement.buffer);
      out.callImport("free");
      break;
    case "for":
      printFor(out, statement);
      break;
    case "repeat":
      printRepeat(out, statement);
      break;
    case "if":
      move(out, statement.carried, "init");
      out.push(statement.condition);
      out.open("if");
      step(out, statement);
      out.close();
      break;
    case "assert":
      printAssert(out, statement);
      break;
    case "callHost":
      storeCells(out, statement.args.flatMap(printing.partsOf));
      out.constant("i32", positionOf(out, statement));
      out.callImport("host");
      loadCells(out, statement.results.flatMap(printing.partsOf));
      break;
    case "launch":
      printLaunch(out, statement);
      break;
    case "return":
      storeCells(out, statement.results.flatMap(printing.partsOf));
      break;
    default:
      statement satisfies never;
  }
}

function positionOf(
  out: FunctionBuilder,
  item: loops.CallHost | loops.Assert | loops.Kernel,
): number {
  return out.module.survey.positions.get(item) ?? -1;
}

/** All the values go on the stack first, so they change at once. */
function move(
  out: FunctionBuilder,
  carried: readonly loops.Carried[],
  from: "init" | "next",
): void {
  for (const value of carried) out.push(value[from]);
  for (const { current } of carried.toReversed()) out.pop(current);
}

function step(out: FunctionBuilder, { body, carried }: loops.For | loops.Repeat | loops.If): void {
  printBlock(out, body);
  move(out, carried, "next");
}

/** The test is at the bottom, so that an iteration takes one branch. */
function printFor(out: FunctionBuilder, loop: loops.For): void {
  function setIndexAndTest(): void {
    out.pop(loop.index);
    out.push(loop.index);
    out.push(loop.end);
    out.op("i32.lt_s");
  }
  move(out, loop.carried, "init");
  out.push(loop.start);
  setIndexAndTest();
  out.open("if");
  out.open("loop");
  step(out, loop);
  out.push(loop.index);
  out.constant("i32", loop.step);
  out.op("i32.add");
  setIndexAndTest();
  out.indexed("br_if", 0);
  out.close();
  out.close();
}

function printRepeat(out: FunctionBuilder, loop: loops.Repeat): void {
  move(out, loop.carried, "init");
  out.open("loop");
  printBlock(out, loop.test);
  out.push(loop.condition);
  out.open("if");
  step(out, loop);
  out.indexed("br", 1);
  out.close();
  out.close();
}

function printAssert(out: FunctionBuilder, assert: loops.Assert): void {
  out.push(assert.condition);
  out.op("i32.eqz");
  out.open("if");
  out.constant("i32", positionOf(out, assert));
  out.push(assert.sizes[0]);
  out.push(assert.sizes[assert.sizes.length - 1]);
  out.callImport("fail");
  out.op("unreachable");
  out.close();
}

/** One task is a direct call, and more go through the pool. */
function printLaunch(out: FunctionBuilder, { kernel, tasks, args }: loops.Launch): void {
  const position = positionOf(out, kernel);
  storeCells(out, args);
  out.push(tasks);
  out.constant("i32", 1);
  out.op("i32.eq");
  out.open("if");
  out.indexed("local.get", PARAMS.cells);
  out.constant("i32", 0);
  out.constant("i32", 0);
  out.callDefined(position, `$kernel${position}`);
  out.op("else");
  out.constant("i32", position);
  out.push(tasks);
  out.callImport("launch");
  out.close();
}
