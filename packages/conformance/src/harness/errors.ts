import { type EinError, UnsupportedError } from "@ein/core";
import { expect } from "vitest";

/** One of Ein's classes of error. */
type ErrorClass = new (code: string, message: string) => EinError;

/** What `action` throws. A refusal passes through, for the suite to judge. */
export function thrownBy(action: () => unknown): unknown {
  try {
    action();
  } catch (error) {
    if (error instanceof UnsupportedError) throw error;
    return error;
  }
  return expect.unreachable("nothing was thrown");
}

/** Expects an error of this class and code, whose message has the text or matches the pattern. */
export function expectError(
  action: () => unknown,
  type: ErrorClass,
  code: string,
  text: string | RegExp,
): void {
  const error = thrownBy(action);
  const { name, message, code: actualCode } = error as EinError;
  expect(message).toMatch(text);
  expect(error).toBeInstanceOf(type);
  expect({ name, code: actualCode }).toEqual({ name: type.name, code });
}
