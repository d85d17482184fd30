/** Calls and `new`. */
import { at, context, isScalar, isStaged, isVector } from "../staging/context.js";
import { refusal } from "../staging/errors.js";
import type { Callback, Scalar, Vector } from "../staging/frontend.js";
import { isTracing } from "../staging/trace.js";
import { requireUsable } from "../staging/unusable.js";
import { requireNotColumns } from "../values/columns.js";
import type { Fields } from "../values/records.js";
import { ARRAY_METHODS } from "./array-methods.js";
import { builtIn } from "./built-ins.js";
import { making } from "./handlers.js";
import { missingMethod } from "./missing-method.js";
import { runUserCode, unsupported } from "./user-code.js";

/** The functions of this package, which report errors at their caller's site. */
export const ownFunctions: WeakSet<object> = new WeakSet();

/** Calls `f` at the current site. `name` is what the source calls it. */
export function apply(
  f: unknown,
  receiver: unknown,
  args: readonly unknown[],
  name = "the value",
): unknown {
  if (typeof f !== "function") {
    requireUsable(f);
    throw new TypeError(`${name} is not a function`);
  }
  if (ownFunctions.has(f)) return Reflect.apply(f, receiver, args);
  const mayStage = context.path !== undefined || isTracing() || args.some(isStaged);
  return ((mayStage && builtIn(f)) || runUserCode)(f as Callback, receiver, args);
}

/** `f(...args)` */
export function call(site: string, name: string, f: unknown, args: readonly unknown[]): unknown {
  return at(site, () => apply(f, undefined, args, name));
}

function invokeStaged(receiver: Scalar | Vector, name: string, args: readonly unknown[]): unknown {
  // With the operator second, `reduce` is the frontend's own.
  const isFrontends = name === "reduce" && typeof args[0] !== "function";
  if (isVector(receiver) && Object.hasOwn(ARRAY_METHODS, name) && !isFrontends) {
    return ARRAY_METHODS[name](receiver, ...args);
  }
  const method: unknown = Reflect.get(receiver, name);
  if (typeof method === "function" && name !== "sort" && !(name in Object.prototype)) {
    return Reflect.apply(method, receiver, args);
  }
  throw missingMethod(receiver, name);
}

/** `receiver[key](...args)` */
export function invoke(
  site: string,
  receiver: unknown,
  key: string,
  args: readonly unknown[],
): unknown {
  return at(site, () => {
    if (isStaged(key)) {
      const cause = "a staged index chooses the function to call";
      throw refusal("cannot-stage", "the call", cause, "Choose among the calls with if or switch.");
    }
    if (isStaged(receiver)) return invokeStaged(receiver, String(key), args);
    if (key in Array.prototype) requireNotColumns(site, receiver, key);
    return apply((receiver as Fields)[key], receiver, args, String(key));
  });
}

/** Whether a new Set or Map would compare staged values, which it can do only by identity. */
function hasStagedKeys(type: unknown, items: unknown): boolean {
  if (type !== Set && type !== Map) return false;
  if (!Array.isArray(items)) return isStaged(items);
  return items.some((item) => isScalar(type === Map && Array.isArray(item) ? item[0] : item));
}

/** `new type(...args)` */
export function construct(site: string, type: Callback, args: readonly unknown[]): unknown {
  if (!isTracing() && !args.some(isStaged)) return Reflect.construct(type, args);
  return at(site, () => {
    const isList = type.prototype === Array.prototype || "BYTES_PER_ELEMENT" in type;
    if (isList && args.length === 1 && isStaged(args[0])) throw unsupported(type);
    if (hasStagedKeys(type, args[0])) throw unsupported(type);
    return making()((...given) => Reflect.construct(type, given), undefined, args);
  });
}
