import type { ValueType } from "@ein/core";
import type { Assert, Boundary, CallHost, Kernel, LoopProgram, Statement } from "../loops/nodes.js";
import { forEachStatement } from "../loops/walk.js";

/** The types that go into and come out of a program or a host function. */
export interface Signature {
  readonly args: readonly ValueType[];
  readonly results: readonly ValueType[];
}

/**
 * What a program shares with its runtime. Generated code names a host call, an assertion or a
 * kernel by its position here, so none of the user's text has to be printed.
 */
export interface Survey extends Signature {
  readonly calls: readonly (Signature & Pick<CallHost, "host">)[];
  readonly asserts: readonly Assert[];
  readonly kernels: readonly Kernel[];
  /** The position of each of those in its list. */
  readonly positions: ReadonlyMap<CallHost | Assert | Kernel, number>;
  /** The most cells that are passed at once, between the runtime, the program and a kernel. */
  readonly cells: number;
}

/** Lists what a program shares with its runtime. */
export function survey(program: LoopProgram): Survey {
  const calls: Survey["calls"][number][] = [];
  const asserts: Assert[] = [];
  const kernels: Kernel[] = [];
  const positions = new Map<CallHost | Assert | Kernel, number>();
  let results: ValueType[] = [];
  let cells = 1;

  function pass(values: readonly Boundary[]): ValueType[] {
    const count = values.reduce((sum, { shape }) => sum + 1 + shape.length, 0);
    cells = Math.max(cells, count);
    return values.map(({ value, shape }) => ({ dtype: value.dtype, rank: shape.length }));
  }

  function visit(statement: Statement): void {
    if (statement.kind === "assert") {
      positions.set(statement, asserts.push(statement) - 1);
    } else if (statement.kind === "callHost") {
      const signature = { args: pass(statement.args), results: pass(statement.results) };
      positions.set(statement, calls.push({ host: statement.host, ...signature }) - 1);
    } else if (statement.kind === "return") {
      results = pass(statement.results);
    } else if (statement.kind === "launch" && !positions.has(statement.kernel)) {
      positions.set(statement.kernel, kernels.push(statement.kernel) - 1);
      cells = Math.max(cells, statement.args.length);
      forEachStatement(statement.kernel.body, visit);
    }
  }

  const args = pass(program.inputs);
  forEachStatement(program.body, visit);
  return { args, results, calls, asserts, kernels, positions, cells };
}
