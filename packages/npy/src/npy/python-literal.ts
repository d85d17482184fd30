/** A Python value of the kinds that NumPy writes in a header. */
export type Literal =
  | { readonly kind: "string"; readonly text: string }
  | { readonly kind: "integer"; readonly value: number }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "none" }
  | { readonly kind: "tuple" | "list"; readonly items: readonly Literal[] }
  | { readonly kind: "dict"; readonly entries: ReadonlyMap<string, Literal> };

/** Far past any real record dtype, and far short of the stack. */
const MAX_DEPTH = 100;

const SPACE = /[ \t\r\n\f]*/y;
// Python 2 wrote u before some strings and L after some integers.
const OPENING_QUOTE = /[ub]?(['"])/y;
const INTEGER = /(-?\d+)L?/y;
const KEYWORD = /True|False|None/y;

/**
 * Parses a Python literal without evaluating anything, in time linear in its length. Escapes in
 * strings stay as written, since only the field names of record dtypes have any. Bad text throws
 * what `fault` makes of the reason.
 */
export function parseLiteral(text: string, fault: (reason: string) => Error): Literal {
  return new Parser(text, fault).whole();
}

class Parser {
  #at = 0;

  constructor(
    private readonly text: string,
    private readonly fault: (reason: string) => Error,
  ) {}

  whole(): Literal {
    const literal = this.#value(0);
    this.#match(SPACE);
    if (this.#at < this.text.length) throw this.#expected("the end");
    return literal;
  }

  #value(depth: number): Literal {
    if (depth > MAX_DEPTH) throw this.fault(`it is nested more than ${MAX_DEPTH} deep`);
    if (this.#take("{")) return this.#dict(depth + 1);
    if (this.#take("[")) return { kind: "list", items: this.#items("]", depth + 1) };
    if (this.#take("(")) return this.#parenthesised(depth + 1);
    const text = this.#string();
    if (text !== undefined) return { kind: "string", text };
    const integer = this.#match(INTEGER);
    // Python has no negative zero among its integers.
    if (integer) return { kind: "integer", value: Number(integer[1]) || 0 };
    const keyword = this.#match(KEYWORD)?.[0];
    if (keyword === undefined) throw this.#expected("a value");
    return keyword === "None" ? { kind: "none" } : { kind: "boolean", value: keyword === "True" };
  }

  #dict(depth: number): Literal {
    const entries = new Map<string, Literal>();
    while (!this.#take("}")) {
      const key = this.#string();
      if (key === undefined) throw this.#expected("a quoted key");
      if (!this.#take(":")) throw this.#expected('":"');
      entries.set(key, this.#value(depth));
      this.#separator("}");
    }
    return { kind: "dict", entries };
  }

  /** As in Python, `(3)` is a number and `(3,)` a tuple. */
  #parenthesised(depth: number): Literal {
    if (this.#take(")")) return { kind: "tuple", items: [] };
    const first = this.#value(depth);
    if (this.#take(")")) return first;
    this.#separator(")");
    return { kind: "tuple", items: [first, ...this.#items(")", depth)] };
  }

  #items(closer: string, depth: number): Literal[] {
    const items: Literal[] = [];
    while (!this.#take(closer)) {
      items.push(this.#value(depth));
      this.#separator(closer);
    }
    return items;
  }

  #separator(closer: string): void {
    if (this.#take(",") || this.text[this.#at] === closer) return;
    throw this.#expected(`"," or "${closer}"`);
  }

  #string(): string | undefined {
    const mark = this.#match(OPENING_QUOTE)?.[1];
    if (mark === undefined) return undefined;
    const start = this.#at;
    while (this.#at < this.text.length) {
      const character = this.text[this.#at++];
      if (character === mark) return this.text.slice(start, this.#at - 1);
      if (character === "\\") this.#at++;
    }
    throw this.#expected("a closing quote");
  }

  /** Skips any space, and then `character` if that is next. */
  #take(character: string): boolean {
    this.#match(SPACE);
    if (this.text[this.#at] !== character) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #expected(wanted: string): Error {
    const found = this.#at < this.text.length ? JSON.stringify(this.text[this.#at]) : "nothing";
    return this.fault(`it has ${found} at character ${this.#at}, where ${wanted} belongs`);
  }
}
