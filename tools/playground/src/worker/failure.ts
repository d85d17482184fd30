import type { Failure } from "../protocol.js";
import { firstPosition, type Relocate } from "./locations.js";

/** Describes what was thrown. Ein's errors name their place, and any other has it in its stack. */
export function failureOf(error: unknown, relocate: Relocate): Failure {
  if (!(error instanceof Error)) return { message: `Uncaught ${String(error)}` };
  const message = relocate(`${error.name}: ${error.message}`);
  return { message, position: firstPosition(`${message}\n${relocate(error.stack ?? "")}`) };
}
