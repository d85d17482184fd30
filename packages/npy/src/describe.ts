/** The built-in class of a value, such as `Promise`. It is the same in every realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** The kind of a wrong argument, for a message. */
export function describeKind(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  return `an object (${value.constructor?.name ?? "bare"})`;
}

/** Text from a file or a name, short and free of line breaks, for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

/** A shape or a position as messages show it. */
export function formatList(numbers: readonly number[]): string {
  return `[${numbers.join(", ")}]`;
}
