import type { EinError } from "@ein/core";
import { expect } from "vitest";

/** Checks the class, the code and the message of an error, and that a fix follows the cause. */
export function expectError(
  action: () => unknown,
  type: typeof EinError,
  code: string,
  message: string | RegExp,
): void {
  expect(action).toThrow(type);
  expect(action).toThrow(message);
  expect(action).toThrow(expect.objectContaining({ code }));
  expect(action).toThrow(/^.+\n[A-Z].+\.$/);
}
