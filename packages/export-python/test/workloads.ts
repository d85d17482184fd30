import { readFileSync } from "node:fs";
import { jit, t } from "@ein/frontend";

/** NumPy's inputs and results at the small sizes, by workload. */
export const expected = JSON.parse(
  readFileSync(
    new URL("../../../docs/examples/test/fixtures/expected.json", import.meta.url),
    "utf8",
  ),
);

export function programOf({ f, inputs, small }) {
  const typeOf = (input) =>
    typeof input === "number" ? t.int : t.array(t.float, input.shape.length);
  return jit(f).program(...inputs(...small).map(typeOf));
}
