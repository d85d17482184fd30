import fc from "fast-check";

// biome-ignore format: a short list
const ODD_VALUES = [
  null, null, null, -1, 0, 1, 2, 3, 33, 1000, 0.5, 2 ** 31 - 1, -(2 ** 31), 1e300, true, "", "NaN", "__proto__",
  "*/\"\n", "i32", "f64", "bool", "sub", "min", "mod", "floorDiv", "nonNegative", "scan", "reduce", [], {},
];

/** Every place in a parsed file, as its holder and key. */
function placesIn(holder) {
  return Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(typeof value === "object" && value !== null ? placesIn(value) : []),
  ]);
}

/** Most edits point a reference at another node, since that often leaves a file that verifies. */
function applyEdit(file, { kind, where, pick }) {
  const all = placesIn(file);
  const places = kind === "refer" ? all.filter(([at, key]) => Number.isInteger(at[key])) : all;
  const [holder, key] = places[where % places.length];
  if (kind === "refer") holder[key] = pick % (Math.abs(holder[key]) + 4);
  else if (kind === "replace") holder[key] = structuredClone(ODD_VALUES[pick % ODD_VALUES.length]);
  else if (!Array.isArray(holder)) delete holder[key];
  else holder.splice(Number(key), 1, ...(pick % 2 ? [] : [holder[key], holder[key]]));
}

const number = fc.noBias(fc.nat());
const edit = fc.record({
  kind: fc.constantFrom("refer", "refer", "refer", "replace", "resize"),
  where: number,
  pick: number,
});

/** Functions that damage the structure of a saved program. */
export const structureDamage = fc
  .array(edit, { minLength: 1, maxLength: 2 })
  .map((edits) => (text) => {
    const file = JSON.parse(text);
    for (const each of edits) applyEdit(file, each);
    return JSON.stringify(file);
  });

/** Functions that replace a stretch of the text. */
export const textDamage = fc
  .tuple(number, fc.nat(20), fc.string({ unit: fc.constantFrom(...'0123456789-e.,:"[]{}\\\0') }))
  .map(([where, length, inserted]) => (text) => {
    const start = where % text.length;
    return text.slice(0, start) + inserted + text.slice(start + length);
  });
