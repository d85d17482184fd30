import { describeValue } from "./describe.js";
import { EinTypeError } from "./errors.js";

/** Refuses options that are not an object or have a key outside `known`, so a misspelling is seen. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  const isObject = typeof options === "object" && options !== null && !Array.isArray(options);
  const unknown = isObject && Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const cause = isObject
    ? `${owner} has no option ${JSON.stringify(unknown)}`
    : `the options of ${owner} are ${describeValue(options)}`;
  throw new EinTypeError("bad-option", `${cause}\nPass { ${known.join(", ")} }, or nothing.`);
}
