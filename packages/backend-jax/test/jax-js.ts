/** jax-js on its wasm device, with what it needs from Node 24 supplied for older releases. */
import { vi } from "vitest";

const iterator = Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]()));
iterator.map ??= function (f) {
  return [...this].map(f).values();
};
iterator.filter ??= function (f) {
  return [...this].filter(f).values();
};
globalThis.Float16Array ??= class {};

export const jaxJs = await import("@jax-js/jax");
await jaxJs.init("cpu", "wasm");
jaxJs.defaultDevice("wasm");

/** The wasm device, which is not exported: a binary operation hands it to each operand. */
export const device = (() => {
  const spy = vi.spyOn(jaxJs.Array.prototype, "_putSync");
  jaxJs.numpy.add(jaxJs.numpy.array([1, 2]), jaxJs.numpy.array([3, 4])).dispose();
  const [[found]] = spy.mock.calls;
  spy.mockRestore();
  return found;
})();
