/** What every function of the API does around its work. */
import { ownFunctions } from "../calls/apply.js";
import { requireTransformed } from "../calls/user-code.js";
import { at, context } from "../staging/context.js";
import type { Callback } from "../staging/frontend.js";
import { isTracing } from "../staging/trace.js";
import { toResult } from "../values/convert.js";
import { compile } from "./program.js";
import { revive } from "./revive.js";

/** Makes a public function, of the type `F`, whose errors point at its caller. */
export function entry<F>(work: Callback): F {
  function called(...args: unknown[]): unknown {
    return at(context.site ?? called, () => work(...args));
  }
  ownFunctions.add(called);
  return called as F;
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
