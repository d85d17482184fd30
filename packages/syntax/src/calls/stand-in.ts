import type { Callback } from "../staging/frontend.js";

/** Makes `wrapper` pass for `original`, whose parameters give the frontend a count and names. */
export function standIn(original: Callback | string, length: number, wrapper: Callback): Callback {
  return Object.defineProperties(wrapper, {
    length: { value: length },
    name: { value: typeof original === "string" ? "" : original.name },
    toString: { value: () => String(original) },
  });
}
