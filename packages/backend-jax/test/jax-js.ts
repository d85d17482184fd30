/** jax-js on its wasm device, with what it needs from Node 24 supplied for older releases. */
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
