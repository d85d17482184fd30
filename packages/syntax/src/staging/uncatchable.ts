/** The errors of staging, which a `catch` in marked code must let through. */
const uncatchable = new WeakSet<object>();

/** Notes that `error` was thrown on a path that the program may not take. */
export function markUncatchable(error: unknown): unknown {
  if (error instanceof Object) uncatchable.add(error);
  return error;
}

/** Whether a `catch` that took `error` would run for inputs that never throw it. */
export function isUncatchable(error: unknown): boolean {
  return error instanceof Object && uncatchable.has(error);
}
