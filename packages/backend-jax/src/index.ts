export { type JaxArray, type JaxOptions, jax } from "./jax.js";
