import type { DType } from "@ein/core";
import { barrier, barriersOf } from "./barriers.js";
import type { Call, Deferred } from "./deferred.js";
import type { Jax, JaxValue } from "./module.js";

/** One value of a plan. */
export type Step =
  | ({ readonly kind: "call"; readonly args: readonly number[]; readonly length: number } & Pick<
      Call,
      "run" | "isView"
    >)
  | { readonly kind: "input"; readonly position: number }
  | { readonly kind: "scalar"; readonly dtype: DType; readonly position: number };

/** The calls that some arrays need, as a function of the inputs and one vector of scalars per dtype. */
export class Plan {
  /** Equal for plans that are the same function. */
  readonly key: string;
  readonly inputs: JaxValue[] = [];
  readonly scalars = new Map<DType, number[]>();

  private readonly places = new Map<Deferred, number>();
  private readonly steps: Step[] = [];
  private readonly lines: string[] = [];
  private readonly outputs: readonly number[];

  constructor(outputs: readonly Deferred[], pending: ReadonlySet<Deferred>) {
    const needed = new Set(outputs);
    for (const array of needed) for (const arg of array.call?.args ?? []) needed.add(arg);
    for (const array of pending) if (needed.has(array)) this.placeOf(array);
    this.outputs = outputs.map((array) => this.placeOf(array));
    this.key = `${this.lines.join(";")};${this.outputs}`;
  }

  /** The function, which holds on to no array. */
  replay(jax: Jax): (...args: JaxValue[]) => JaxValue[] {
    return replayer(jax, this.steps, this.outputs, this.inputs.length, [...this.scalars.keys()]);
  }

  private placeOf(array: Deferred): number {
    const known = this.places.get(array);
    if (known !== undefined) return known;
    const { dtype, shape, value, call, element = 0 } = array;
    if (call) {
      const args = call.args.map((arg) => this.placeOf(arg));
      this.lines.push(`${call.key}(${args})${dtype}${shape}`);
      const length = shape.reduce((all, size) => all * size, 1);
      this.steps.push({ kind: "call", run: call.run, isView: call.isView, args, length });
    } else if (value) {
      this.lines.push(`input ${dtype}${shape}`);
      this.steps.push({ kind: "input", position: this.inputs.push(value) - 1 });
    } else {
      const pack = this.scalars.get(dtype) ?? [];
      this.scalars.set(dtype, pack);
      this.lines.push(dtype);
      this.steps.push({ kind: "scalar", dtype, position: pack.push(element) - 1 });
    }
    this.places.set(array, this.steps.length - 1);
    return this.steps.length - 1;
  }
}

function replayer(
  jax: Jax,
  steps: readonly Step[],
  outputs: readonly number[],
  firstPack: number,
  dtypes: readonly DType[],
): (...args: JaxValue[]) => JaxValue[] {
  const stored = barriersOf(steps);
  // These are tracers of this function alone, so a spare reference holds no memory.
  return function ein(...args) {
    const values: JaxValue[] = [];
    for (const [place, step] of steps.entries()) {
      if (step.kind === "call") {
        const value = step.run(...step.args.map((at) => values[at].ref));
        values.push(stored.has(place) ? barrier(jax, value) : value);
      } else if (step.kind === "input") values.push(args[step.position]);
      else values.push(args[firstPack + dtypes.indexOf(step.dtype)].ref.slice(step.position));
    }
    return outputs.map((at) => values[at].ref);
  };
}
