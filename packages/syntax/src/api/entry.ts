/** What every function of the API does around its work. */
import { Tensor } from "@ein/frontend";
import { ownFunctions } from "../calls/apply.js";
import { requireTransformed } from "../calls/user-code.js";
import { at, context, isScalar, isVector } from "../staging/context.js";
import type { Callback } from "../staging/frontend.js";
import { isTracing } from "../staging/trace.js";
import { toResult } from "../values/convert.js";
import { type Fields, isRecord, mapFields } from "../values/records.js";
import { compile } from "./program.js";

/** Makes a public function, of the type `F`, whose errors point at its caller. */
export function entry<F>(work: Callback): F {
  function called(...args: unknown[]): unknown {
    return at(context.site ?? called, () => work(...args));
  }
  ownFunctions.add(called);
  return called as F;
}

/** The length of the first axis of a computed vector, at the indices `path`. */
function lengthAt(computed: unknown, depth: number): number {
  if (computed instanceof Tensor) return computed.shape[depth];
  return lengthAt(Object.values(computed as Fields)[0], depth);
}

/** The JavaScript value that `staged` stands for: nested arrays, with their records and classes. */
function revive(staged: unknown, computed: unknown, path: readonly number[]): unknown {
  if (isVector(staged)) {
    const element = staged.get(0);
    const length = lengthAt(computed, path.length);
    return Array.from({ length }, (_, i) => revive(element, computed, [...path, i]));
  }
  if (isRecord(staged)) {
    return mapFields(staged, (field, key) => revive(field, (computed as Fields)[key], path));
  }
  const value = isScalar(staged) && computed instanceof Tensor ? computed.get(...path) : computed;
  return typeof value === "bigint" ? Number(value) : value;
}

/** Makes a public function that builds part of a program, or outside one runs it for plain values. */
export function builder<F>(name: string, build: Callback): F {
  return entry((...args) => {
    for (const arg of args) if (typeof arg === "function") requireTransformed(name, arg);
    if (isTracing()) return build(...args);
    let staged: unknown;
    const { site } = context;
    const whole = (): unknown => {
      staged = at(site, () => toResult(build(...args)));
      return staged;
    };
    const computed = compile([], whole, [])();
    return revive(staged, computed, []);
  });
}
