import type { Tensor } from "@ein/core";
import { Inputs } from "../run/inputs.js";
import type { Described, TypeSpec } from "../types/descriptors.js";
import type { Input, InputFor, Wrapped } from "../types/inputs.js";
import { describedLayout } from "../values/descriptors.js";
import { unflatten } from "../values/unflatten.js";

/**
 * Brings data into a program: a number, nested arrays, a typed array, a Tensor, a strided view, an
 * array of numjs, TensorFlow.js or jax-js, or a plain object of inputs. Plain numbers are Floats. A
 * typed array or a library's array is read when the program runs, and is not copied before that.
 */
export function wrap<const T extends Input>(input: T): Wrapped<T>;
/**
 * Brings data in as a given type, to which plain numbers convert.
 *
 * @example
 * wrap([2, 0, 1], t.vec(t.int));
 */
export function wrap<const S extends TypeSpec>(
  input: NoInfer<InputFor<Described<S>, true>> | Tensor,
  type: S,
): Described<S>;
export function wrap(input: unknown, type?: unknown): unknown {
  const caller = { name: "wrap", entry: wrap };
  const inputs = new Inputs(caller);
  // A number in second place is the position that `rows.map(wrap)` passes.
  const declared =
    type === undefined || typeof type === "number" ? undefined : describedLayout(caller, type);
  if (declared) inputs.readAs(input, "the input", declared);
  const layout = declared ?? inputs.read(input, "the input");
  const name = layout.kind === "record" ? "" : "a wrapped array";
  return unflatten(layout, inputs.leaves([layout]), { name, axis: 0 });
}
