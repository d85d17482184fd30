/**
 * What a variable holds when a staged condition or loop leaves it with no one type. That is an
 * error only if the variable is then read: a temporary that one branch sets is harmless.
 */
const reasons = new WeakMap<object, Error>();

/** A value whose every use throws `reason`. */
export function unusable(reason: Error): object {
  const fail = (): never => {
    throw reason;
  };
  const value = new Proxy({}, { get: fail, set: fail, has: fail, ownKeys: fail });
  reasons.set(value, reason);
  return value;
}

/** Whether `value` came from `unusable`. */
export function isUnusable(value: unknown): value is object {
  return typeof value === "object" && value !== null && reasons.has(value);
}

/** Throws if `value` came from `unusable`. */
export function requireUsable(value: unknown): void {
  if (isUnusable(value)) throw reasons.get(value);
}
