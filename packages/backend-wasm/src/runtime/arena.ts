import { callHost, type LoopValue } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import {
  type DType,
  InternalError,
  LIMITS,
  sizeError,
  type TensorData,
  tooLargeError,
} from "@ein/core";
import { type Entry, Pool } from "../threads/pool.js";
import { FailedAssert } from "./failed-assert.js";
import { Heap } from "./heap.js";
import { MAX_BYTES, Memory, pastLimit } from "./memory.js";
import type { Module } from "./module-cache.js";

/** A program that is ready to run. It holds no instance, which would keep a memory alive. */
export interface Plan {
  readonly module: Module;
  readonly survey: printing.Survey;
  readonly threads: number;
  readonly reentrant: boolean;
}

interface Instance {
  readonly main: Entry;
  readonly kernels: readonly Entry[];
}

interface Call {
  readonly plan: Plan;
  readonly instance: Instance;
  /** The address of its cells. */
  readonly cells: number;
}

/** One memory, with the instances and the workers that use it. */
export class Arena implements printing.Cells {
  readonly memory: Memory;
  readonly heap: Heap;
  /** Started by the first launch that can use it. */
  pool: Pool | undefined;
  private readonly instances = new WeakMap<Module, Instance>();
  private readonly imports: WebAssembly.Imports;
  /** The innermost call that is running. A host function may start another. */
  private current: Call | undefined;

  constructor(shared: boolean) {
    this.memory = new Memory(shared);
    this.heap = new Heap(this.memory);
    // The maths functions are inherited.
    this.imports = {
      ein: Object.assign(Object.create(Math), this.services(), { memory: this.memory.raw }),
    };
  }

  get isBusy(): boolean {
    return this.current !== undefined;
  }

  get f64(): Float64Array {
    return this.memory.f64;
  }

  get f32(): Float32Array {
    return this.memory.f32;
  }

  get i32(): Int32Array {
    return this.memory.i32;
  }

  get i64(): BigInt64Array {
    return this.memory.i64;
  }

  putArray(cell: number, dtype: DType, data: TensorData): void {
    const address = this.heap.allocate(data.byteLength, false);
    this.memory.write(address, dtype, data);
    this.memory.i32[2 * cell] = address;
  }

  takeArray(cell: number, dtype: DType, length: number): TensorData {
    return this.memory.read(this.memory.i32[2 * cell] >>> 0, dtype, length);
  }

  run(plan: Plan, inputs: readonly LoopValue[]): LoopValue[] {
    const { survey } = plan;
    const outer = this.current;
    checkFits(inputs);
    const instance = outer && !plan.reentrant ? this.instantiate(plan) : this.instanceOf(plan);
    this.heap.enter();
    try {
      const cells = this.heap.allocate(8 * survey.cells, false);
      this.current = { plan, instance, cells };
      printing.writeCells(this, cells / 8, survey.args, inputs);
      instance.main(cells, 0, 0);
      return printing.readCells(this, cells / 8, survey.results);
    } catch (error) {
      if (!(error instanceof FailedAssert)) throw error;
      const { rule, site, sizes } = survey.asserts[error.position];
      throw sizeError(rule, site, [error.first, error.last].slice(0, sizes.length));
    } finally {
      this.current = outer;
      this.heap.leave();
    }
  }

  /** Stops the workers, after which nothing outside this object holds the memory. */
  close(): void {
    this.pool?.close();
  }

  private get call(): Call {
    if (!this.current) throw new InternalError("WebAssembly ran outside a call");
    return this.current;
  }

  private instanceOf(plan: Plan): Instance {
    let instance = this.instances.get(plan.module);
    if (!instance) {
      instance = this.instantiate(plan);
      this.instances.set(plan.module, instance);
    }
    return instance;
  }

  private instantiate({ module, survey }: Plan): Instance {
    const entries = new WebAssembly.Instance(module.code, this.imports).exports as Record<
      string,
      Entry
    >;
    const kernels = survey.kernels.map((_, position) => entries[`kernel${position}`]);
    return { main: entries.main, kernels };
  }

  /** Programs with the same bytes share an instance, so these find the program through `call`. */
  private services(): WebAssembly.ModuleImports {
    return {
      rem: (x: number, y: number): number => x % y,
      threadCount: (): number => this.call.plan.threads,
      allocate: (length: number, elementBytes: number, zeroed: number): number => {
        if (length > LIMITS.elements) throw tooLargeError(length);
        return this.heap.allocate(length * elementBytes, zeroed !== 0) | 0;
      },
      free: (address: number): void => {
        if (address !== 0) this.heap.free(address >>> 0);
      },
      fail: (position: number, first: number, last: number): never => {
        throw new FailedAssert(position, first, last);
      },
      host: (position: number): void => {
        const { plan, cells } = this.call;
        const { host, args, results } = plan.survey.calls[position];
        const values = callHost(host, printing.readCells(this, cells / 8, args));
        printing.writeCells(this, cells / 8, results, values);
      },
      launch: (kernel: number, tasks: number): void => this.launch(kernel, tasks),
    };
  }

  private launch(kernel: number, tasks: number): void {
    const { plan, instance, cells } = this.call;
    const entry = instance.kernels[kernel];
    if (plan.threads === 1) {
      for (let task = 0; task < tasks; task++) entry(cells, task, 0);
      return;
    }
    this.pool ??= new Pool(this.memory);
    this.pool.launch({ module: plan.module, kernel, entry, cells, tasks, threads: plan.threads });
  }
}

/** Refuses inputs that cannot fit, before any of them is copied. */
function checkFits(inputs: readonly LoopValue[]): void {
  let bytes = 0;
  for (const input of inputs) if (typeof input === "object") bytes += input.data.byteLength;
  if (bytes > MAX_BYTES) throw pastLimit(bytes);
}
