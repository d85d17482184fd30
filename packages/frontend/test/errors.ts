import { expect } from "vitest";

/** What `action` throws. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.unreachable("nothing was thrown");
}

/** Expects an error of this class and code, whose message has the text or matches the pattern. */
export function expectError(action, type, code, text) {
  const error = thrownBy(action);
  expect(error.message).toMatch(text);
  expect(error).toBeInstanceOf(type);
  expect({ name: error.name, code: error.code }).toEqual({ name: type.name, code });
}
