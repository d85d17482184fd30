import { totalmem } from "node:os";
import { callHost, type LoopValue } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { DTYPES, EinTypeError, LimitError, sizeError } from "@ein/core";
import koffi from "koffi";
import type { Compiler } from "../toolchain/compiler.js";
import type { Unit } from "../toolchain/unit.js";
import { Frame, refusal } from "./frame.js";
import { CALL, STATUS } from "./interface.js";
import { type Library, loadLibrary, type Pointer } from "./library.js";
import { LoadedPrograms } from "./loaded-programs.js";

/** A program that is ready to run. */
interface Plan {
  readonly unit: Unit;
  readonly survey: printing.Survey;
  readonly threads: number;
  readonly stackBytes: number;
}

interface Call {
  readonly plan: Plan;
  readonly frame: Frame;
  readonly inputs: readonly LoopValue[];
  readonly depth: number;
  /** The stack that this call and those around it may use. */
  readonly stackBytes: number;
  thrown: unknown;
}

/** koffi runs C on a stack of 2 MiB, which nested calls share. */
const MAX_STACK_BYTES = 2 ** 20;
const STACK_BYTES_PER_CALL = 1024;

/** Runs programs. An exception never crosses C: a callback keeps it, and the program returns. */
class Runtime {
  private readonly programs: LoadedPrograms;
  private readonly frames: Frame[] = [];
  /** The system may promise more memory than there is, and then kill the process that uses it. */
  private readonly budget = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  private readonly host: Pointer;
  private readonly makeResult: Pointer;
  /** The innermost call that is running. A host function may start another. */
  private current: Call | undefined;

  constructor(readonly library: Library) {
    this.programs = new LoadedPrograms(library);
    this.host = koffi.register(
      (position: number) => this.callHost(this.current as Call, position),
      koffi.pointer(koffi.proto("int", ["int"])),
    );
    this.makeResult = koffi.register(
      (dtype: number, length: number, zeroed: number) => {
        try {
          return this.current?.frame.makeResult(DTYPES[dtype], length, zeroed !== 0);
        } catch {
          return null;
        }
      },
      koffi.pointer(koffi.proto("void *", ["int", "double", "int"])),
    );
  }

  /** Compiles and loads a program. */
  prepare(plan: Plan): void {
    checkStack(plan.stackBytes);
    this.programs.get(plan.unit);
  }

  run(plan: Plan, inputs: readonly LoopValue[]): LoopValue[] {
    const outer = this.current;
    const depth = outer ? outer.depth + 1 : 0;
    const stackBytes = (outer?.stackBytes ?? 0) + plan.stackBytes + STACK_BYTES_PER_CALL;
    checkStack(stackBytes);
    const program = this.programs.get(plan.unit);
    const frame = this.frameFor(depth, plan.survey.cells);
    const call: Call = { plan, frame, inputs, depth, stackBytes, thrown: undefined };
    this.current = call;
    program.running++;
    try {
      frame.i32[CALL.words.threads] = plan.threads;
      frame.f64[CALL.doubles.budget] = this.budget;
      printing.writeCells(frame, CALL.cells, plan.survey.args, inputs);
      const status = this.library.run(frame.address, program.entry, this.host, this.makeResult);
      if (status !== STATUS.done) throw errorOf(call, status);
      return printing.readCells(frame, CALL.cells, plan.survey.results);
    } finally {
      program.running--;
      this.current = outer;
      frame.finish();
    }
  }

  private frameFor(depth: number, cells: number): Frame {
    if (depth >= this.frames.length || this.frames[depth].cells < cells) {
      this.frames[depth] = new Frame(this.library, Math.max(cells, 64));
    }
    return this.frames[depth];
  }

  private callHost(call: Call, position: number): number {
    const { frame } = call;
    try {
      const { host, args, results } = call.plan.survey.calls[position];
      frame.copiesArrays = true;
      const values = callHost(host, printing.readCells(frame, CALL.cells, args));
      checkAttached(call.inputs);
      printing.writeCells(frame, CALL.cells, results, values);
      return STATUS.done;
    } catch (error) {
      call.thrown = error;
      return STATUS.thrown;
    } finally {
      frame.copiesArrays = false;
    }
  }
}

function errorOf({ plan, frame, thrown }: Call, status: number): unknown {
  if (status === STATUS.thrown) return thrown;
  if (status === STATUS.refused) return refusal(frame.f64[CALL.doubles.refused]);
  const { position, first, last } = CALL.words;
  const { rule, site, sizes } = plan.survey.asserts[frame.i32[position]];
  return sizeError(rule, site, [frame.i32[first], frame.i32[last]].slice(0, sizes.length));
}

function checkStack(bytes: number): void {
  if (bytes <= MAX_STACK_BYTES) return;
  throw new LimitError(
    "stack-limit",
    `native() needs ${bytes} bytes of stack for the values that are alive at once, and has ${MAX_STACK_BYTES}\n` +
      "Keep them in an array, nest fewer calls through ext, or use wasm() or cpu().",
  );
}

/** The program holds the addresses of its inputs, and would go on to read freed memory. */
function checkAttached(inputs: readonly LoopValue[]): void {
  for (const input of inputs) {
    if (typeof input !== "object") continue;
    const length = input.shape.reduce((all, size) => all * size, 1);
    // Even an empty input has one element behind it, for a clamped read.
    if (input.data.length >= Math.max(1, length)) continue;
    throw new EinTypeError(
      "detached-input",
      "an ext function detached or shrank the buffer of an input that is being read\nPass a copy as the input.",
    );
  }
}

let runtime: Runtime | undefined;

/** The one runtime, so that there is one pool. The first compiler that is used builds it. */
export function runtimeFor(compiler: Compiler): Runtime {
  runtime ??= new Runtime(loadLibrary(compiler));
  return runtime;
}
