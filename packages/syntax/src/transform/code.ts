/** Output that remembers which part of the source each piece came from. */

/** A stretch of the source, copied as it is. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** Code whose new text maps to the source position `origin`. */
interface Derived {
  readonly origin: number;
  readonly code: Code;
}

/** A piece of output. */
export type Code = string | Span | Derived | readonly Code[];

/** A template of code. */
export function js(texts: TemplateStringsArray, ...parts: Code[]): Code {
  return texts.flatMap((text, at) => (at < parts.length ? [text, parts[at]] : [text]));
}

/** The parts that are present, with commas between them. */
export function list(parts: readonly (Code | undefined | false)[]): Code {
  return parts.flatMap((part) => (part ? [", ", part] : [])).slice(1);
}

/** A string literal. */
export function quote(text: string): string {
  return JSON.stringify(text);
}

/** A closure that gives the value of some code. */
export function thunk(code: Code): Code {
  return js`() => (${code})`;
}
