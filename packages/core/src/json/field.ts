import { describeValue } from "../describe.js";
import { FormatError } from "../errors.js";

/** The error for a file that is not what `programToJSON` writes. */
export function damagedError(problem: string, cause?: unknown): FormatError {
  return new FormatError(
    "damaged-program",
    `the saved program is damaged: ${problem}\nSave it again with programToJSON.`,
    cause === undefined ? undefined : { cause },
  );
}

/** A piece of parsed JSON that is not yet trusted, with the path that errors give for it. */
export class Field {
  constructor(
    readonly value: unknown,
    readonly path: string,
  ) {}

  fail(expected: string): never {
    const found = this.value === undefined ? "missing" : describeValue(this.value);
    throw damagedError(`${this.path || "the text"} is ${found}, but must be ${expected}`);
  }

  get(key: string): Field {
    const { value, path } = this;
    if (typeof value !== "object" || value === null || Array.isArray(value)) this.fail("an object");
    return new Field(Reflect.get(value, key), path ? `${path}.${key}` : key);
  }

  array(): readonly unknown[] {
    return Array.isArray(this.value) ? this.value : this.fail("a list");
  }

  list<T>(read: (item: Field) => T): T[] {
    return this.array().map((item, position) => read(new Field(item, `${this.path}[${position}]`)));
  }

  string(): string {
    return typeof this.value === "string" ? this.value : this.fail("a string");
  }

  /** A whole number from 0 to `most`. */
  natural(most: number): number {
    const { value } = this;
    const isValid = typeof value === "number" && value >>> 0 === value && value <= most;
    return isValid ? value >>> 0 : this.fail(`a whole number from 0 to ${most}`);
  }

  /** One of the keys of `table`. */
  keyOf<Key extends string>(table: Readonly<Record<Key, unknown>>, expected: string): Key {
    const key = this.string();
    return Object.hasOwn(table, key) ? (key as Key) : this.fail(expected);
  }
}
