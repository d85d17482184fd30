import { type DType, Tensor } from "@ein/core";
import type { Layout } from "../values/layout.js";
import { Staged } from "../values/staged.js";

/** The name of each dtype's staged type. */
export const TYPE_NAMES: Readonly<Record<DType, string>> = {
  f64: "Float",
  f32: "Float32",
  i32: "Int",
  i64: "Int64",
  bool: "Bool",
};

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
  if (value === undefined || value === null) return String(value);
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value !== "object") return `the ${typeof value} ${value}`;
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
