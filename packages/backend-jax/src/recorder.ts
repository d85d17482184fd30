/**
 * Defers calls, and makes each run of them as one `jit` function, so that jax-js fuses them. A run
 * ends where a loop's step does, or where elements are needed.
 */
import type { DType } from "@ein/core";
import { type Call, Deferred } from "./deferred.js";
import { isHost, type Jax, type JaxValue, nameOf } from "./module.js";
import { Plan } from "./plan.js";

/** How many compiled runs a backend keeps. The least recently used goes first. */
const MOST_RUNS = 256;

/** A longer run is cut, which bounds the depth of the library's recursion. */
const MOST_CALLS = 1000;

/** The library queues its kernels, with all their memory, until something is read. */
const MOST_QUEUED_ELEMENTS = 1 << 22;

/** What a run counts for at least, as a long queue is slow to extend. */
const LEAST_QUEUED_ELEMENTS = MOST_QUEUED_ELEMENTS / 32;

/** How many views in a row may outlast a run. Making one would copy its elements. */
const MOST_VIEWS = 4;

type Compiled = ((...args: JaxValue[]) => JaxValue[]) & { dispose(): void };

/** The calls that wait, and the compiled runs of one backend. */
export class Recorder {
  /** In the order in which they were made. */
  private readonly pending = new Set<Deferred>();
  private readonly compiled = new Map<string, Compiled>();
  private readonly tracers = new Set<Deferred>();
  private sinceFlush = 0;
  private queued = 0;

  constructor(private readonly jax: Jax) {}

  /** Whether the current call is under the caller's `grad`, `jit` or `vmap`. */
  get isTracing(): boolean {
    return this.tracers.size > 0;
  }

  /** Takes over one reference to an array. */
  known(dtype: DType, value: JaxValue): Deferred {
    const isTraced = !(value instanceof this.jax.Array);
    const array = Object.assign(new Deferred(dtype, value.shape), { value, isTraced });
    if (isTraced) this.tracers.add(array);
    return array;
  }

  /** A scalar that is passed as data. One that jax-js can see gets `x·0` and the like rewritten. */
  scalar(dtype: DType, element: number): Deferred {
    return Object.assign(new Deferred(dtype, []), { element });
  }

  /** Defers a call. */
  record(dtype: DType, shape: readonly number[], call: Call): Deferred {
    if (++this.sinceFlush > MOST_CALLS) this.flush();
    const result = new Deferred(dtype, shape);
    result.call = call;
    result.isTraced = call.args.some((arg) => arg.isTraced);
    for (const arg of call.args) arg.used++;
    this.pending.add(result);
    return result;
  }

  /** Makes a call at once, and outside any `jit` of ours. */
  callNow(dtype: DType, args: readonly Deferred[], run: Call["run"]): Deferred {
    return this.known(dtype, run(...this.force(args).map((x) => x.ref)));
  }

  /** Gives up one of the walker's references. */
  release(array: Deferred): void {
    array.held--;
    this.collect([array]);
  }

  /** The arrays themselves, which stay the recorder's. */
  force(arrays: readonly Deferred[]): JaxValue[] {
    this.flush(arrays);
    return arrays.map(({ value }) => value as JaxValue);
  }

  /** Makes the calls that `wanted` need, and those whose results are still held. */
  flush(wanted: readonly Deferred[] = []): void {
    this.sinceFlush = 0;
    const outputs = new Set(wanted.filter(({ value }) => !value));
    for (const array of this.pending) {
      if (array.held === 0) continue;
      let base: Deferred | undefined = array;
      let views = 0;
      for (; base?.call?.isView; views++) base = base.call.args[0];
      if (views > MOST_VIEWS) outputs.add(array);
      else if (base?.call) outputs.add(base);
    }
    if (outputs.size === 0) return;
    const values = this.run([...outputs]);
    const freed: Deferred[] = [];
    for (const [at, output] of [...outputs].entries()) {
      output.value = values[at];
      freed.push(...this.forget(output));
    }
    this.collect(freed);
  }

  private forget(array: Deferred): readonly Deferred[] {
    const args = array.call?.args ?? [];
    for (const arg of args) arg.used--;
    array.call = undefined;
    this.pending.delete(array);
    return args;
  }

  private collect(candidates: Deferred[]): void {
    for (let array = candidates.pop(); array; array = candidates.pop()) {
      if (array.held > 0 || array.used > 0) continue;
      array.value?.dispose();
      array.value = undefined;
      this.tracers.delete(array);
      candidates.push(...this.forget(array));
    }
  }

  /** Reads one element now and then, on the devices where that is no wait. */
  private drain(results: readonly JaxValue[]): void {
    const elements = results.reduce((total, { size }) => total + size, 0);
    this.queued += Math.max(elements, LEAST_QUEUED_ELEMENTS);
    const [first] = results;
    if (this.queued < MOST_QUEUED_ELEMENTS || !(first instanceof this.jax.Array)) return;
    this.queued = 0;
    if (!isHost(first.device)) return;
    first.ref.slice(...first.shape.map(() => 0)).dataSync();
  }

  private run(outputs: readonly Deferred[]): JaxValue[] {
    const plan = new Plan(outputs, this.pending);
    const { numpy: np, jit } = this.jax;
    let compiled = this.compiled.get(plan.key);
    this.compiled.delete(plan.key);
    compiled ??= jit(plan.replay(this.jax)) as Compiled;
    this.compiled.set(plan.key, compiled);
    if (this.compiled.size > MOST_RUNS) {
      const [[key, oldest]] = this.compiled;
      oldest.dispose();
      this.compiled.delete(key);
    }
    const packs = [...plan.scalars].map(([dtype, elements]) => {
      const Storage = dtype === "f64" ? Float64Array : dtype === "f32" ? Float32Array : Int32Array;
      return np.array(new Storage(elements), { dtype: nameOf(dtype) });
    });
    const results = compiled(...plan.inputs.map((input) => input.ref), ...packs);
    this.drain(results);
    return results;
  }
}
