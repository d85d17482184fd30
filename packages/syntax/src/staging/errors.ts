import { EinTypeError, UnsupportedError } from "@ein/frontend";
import { isScalar, isVector, tracer } from "./context.js";
import { markUncatchable } from "./uncatchable.js";

/** An error at the current site. `name` is the construct at fault, such as "if" or "+". */
export function refusal(code: string, name: string, cause: string, fix: string): EinTypeError {
  const error = new EinTypeError(code, `${cause}\n  at ${tracer.locate(name)}\n${fix}`);
  markUncatchable(error);
  return error;
}

/** The error for a marked function that no plugin has rewritten. */
export function missingPlugin(name: string): UnsupportedError {
  return new UnsupportedError(
    "missing-plugin",
    `this code has not been through the "use ein" transform\n  at ${tracer.locate(name)}\n` +
      'Start the function or its module with "use ein", and add the plugin from @ein/syntax/vite, ' +
      "/esbuild, /rollup or /webpack, or run node --import @ein/syntax/register. " +
      "The file must be an ES module.",
  );
}

/** What a value is to the author of marked code, to follow "is" in an error. */
export function describe(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (isScalar(value)) return value.dtype === "bool" ? "a boolean" : "a number";
  if (isVector(value)) return "an array";
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value !== "object") return `a ${typeof value}`;
  const type = value.constructor?.name;
  const kind = type && type !== "Object" ? `an instance of ${type}` : "an object";
  const keys = Object.keys(value).slice(0, 8);
  return keys.length > 0 ? `${kind} { ${keys.join(", ")} }` : kind;
}
