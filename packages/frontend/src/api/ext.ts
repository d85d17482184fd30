import { build } from "@ein/core";
import { requireCallback, requireCount } from "../diagnostics/arguments.js";
import { locate } from "../diagnostics/caller.js";
import { readOption } from "../diagnostics/options.js";
import { hostFunction } from "../run/host-function.js";
import { openAnchors } from "../trace/scope.js";
import type { Described, TypeSpec } from "../types/descriptors.js";
import type { InputFor } from "../types/inputs.js";
import type { Evaluated } from "../types/running.js";
import type { Loose } from "../types/staging.js";
import { describedLayout, describedLayouts } from "../values/descriptors.js";
import { conform } from "../values/flatten.js";
import { unflatten } from "../values/unflatten.js";

/** The options of `ext`. */
export interface ExtOptions {
  /** Used by library backends in place of `f`: it gets their arrays, with leading batch axes. */
  readonly batched?: (...args: never[]) => unknown;
}

/**
 * Makes a staged function that calls the JavaScript function `f` on plain values, once for each
 * element. What `f` throws reaches the caller unchanged.
 *
 * @example
 * const hypot = ext([t.float, t.float], t.float, Math.hypot);
 * array((i) => hypot(xs.get(i), ys.get(i)));
 */
export function ext<const P extends readonly TypeSpec[], const R extends TypeSpec>(
  paramTypes: P,
  resultType: R,
  f: NoInfer<
    (
      ...args: { -readonly [K in keyof P]: Evaluated<Described<P[K]>> }
    ) => InputFor<Described<R>, true>
  >,
  options?: ExtOptions,
): (...args: { -readonly [K in keyof P]: Loose<Described<P[K]>> }) => Described<R>;
export function ext(...given: unknown[]): unknown {
  const caller = { name: "ext", entry: ext };
  requireCount(caller, given.length, 3, 4);
  const [paramTypes, resultType, f, options] = given;
  const params = describedLayouts(caller, paramTypes);
  const result = describedLayout(caller, resultType);
  const usage = "ext(paramTypes, resultType, f, { batched })";
  requireCallback(caller, f, usage);
  const batched = readOption(caller, options, "batched");
  if (batched !== undefined) requireCallback(caller, batched, usage);
  const host = hostFunction(
    { ...caller, location: locate(caller) },
    { params, result, f, batched },
  );

  function staged(...values: unknown[]): unknown {
    const call = { name: host.name, entry: staged };
    requireCount(call, values.length, params.length);
    const args = params.flatMap((layout, at) =>
      conform(call, `argument ${at + 1} of ${host.name}`, values[at], layout),
    );
    const outputs = build.outputs(build.call({ host, args, anchors: openAnchors() }));
    return unflatten(result, outputs, { name: `the result of ${host.name}`, axis: 0 });
  }
  // `array` and `map` read `length`, so the function can be their callback.
  return Object.defineProperty(staged, "length", { value: params.length });
}
