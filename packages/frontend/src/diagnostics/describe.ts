import { Tensor } from "@ein/core";
import { describeValue, TYPE_NAMES } from "@ein/core/internal";
import type { Layout } from "../values/layout.js";
import { isLiteral } from "../values/literals.js";
import { Staged } from "../values/staged.js";

/** A staged type as it is written in TypeScript. */
export function typeName(layout: Layout): string {
  switch (layout.kind) {
    case "scalar":
      return TYPE_NAMES[layout.dtype];
    case "vec":
      return `Vec<${typeName(layout.element)}>`;
    case "tuple":
      return `[${layout.fields.map(typeName).join(", ")}]`;
    case "record": {
      const fields = layout.keys.map((key, i) => `${key}: ${typeName(layout.fields[i])}`);
      const owner = layout.prototype ? `${className(layout.prototype)} ` : "";
      return fields.length > 0 ? `${owner}{ ${fields.join(", ")} }` : `${owner}{}`;
    }
  }
}

function className(prototype: { constructor?: { name?: string } } | null): string {
  return prototype?.constructor?.name || "Object";
}

/** What a value is, to follow "is" or "got" in an error. */
export function describe(value: unknown): string {
  if (isLiteral(value)) return `the ${typeof value} ${value}`;
  if (typeof value !== "object" || value === null) return describeValue(value);
  if (value instanceof Staged) return typeName(value.layout);
  if (value instanceof Tensor) return "a Tensor";
  if (Array.isArray(value)) return `a JavaScript array of length ${value.length}`;
  const name = className(Object.getPrototypeOf(value));
  if (name === "Object") return `an object { ${Object.keys(value).slice(0, 8).join(", ")} }`;
  return `${/^[AEIO]/.test(name) ? "an" : "a"} ${name}`;
}

/** A count with its noun, as "1 index" or "2 indices". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
