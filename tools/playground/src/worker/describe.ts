const MOST_ITEMS = 100;
const MOST_DEPTH = 4;

/** Tensors and staged values say with this how Node should print them. */
const INSPECT: symbol = Symbol.for("nodejs.util.inspect.custom");

function list<T>(items: Iterable<T>, format: (item: T) => string): string {
  const texts: string[] = [];
  for (const item of items) {
    if (texts.length === MOST_ITEMS) return `${texts.join(", ")}, …`;
    texts.push(format(item));
  }
  return texts.join(", ");
}

const braced = (text: string): string => (text ? `{ ${text} }` : "{}");

/** A value as `console.log` prints it. `depth` is how many others it lies within. */
export function describe(value: unknown, depth = 0): string {
  if (typeof value === "string" && depth > 0) return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Object.is(value, -0)) return "-0";
  if (typeof value !== "object" || value === null) return String(value);
  if (depth > MOST_DEPTH) return "…";
  const inspect: unknown = Reflect.get(value, INSPECT);
  if (typeof inspect === "function") return String(inspect.call(value));

  const part = (item: unknown): string => describe(item, depth + 1);
  if (value instanceof Set) return `Set ${braced(list(value, part))}`;
  if (value instanceof Map) {
    return `Map ${braced(list(value, ([key, item]) => `${part(key)} => ${part(item)}`))}`;
  }
  if (Symbol.iterator in value && (Array.isArray(value) || ArrayBuffer.isView(value))) {
    return `[${list(value as Iterable<unknown>, part)}]`;
  }
  // Errors and dates know how to print themselves.
  if (typeof value.toString === "function" && value.toString !== Object.prototype.toString) {
    return value.toString();
  }
  return braced(list(Object.entries(value), ([key, item]) => `${key}: ${part(item)}`));
}
