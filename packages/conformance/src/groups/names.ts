import { array, ext, type Float, fold, jit, ShapeError, t, type Vec } from "@ein/frontend";
import { expect } from "vitest";
import { expectError } from "../harness/errors.js";
import type { Suite } from "../harness/suite.js";

/** Each would break, or change the meaning of, generated code that did not keep it as text. */
// biome-ignore format: a short list
const NAMES = [
  "__proto__", "constructor", "toString", 'a"\n*/', "'; throw 1; '", "`${", "\\", "a\u2028b", "\0",
  "#error", "??/", "%n", "return", "double", "lambda", "main", "Math", "é😀", "", " ",
];

const recordOf = <T>(field: (at: number) => T): Record<string, T> =>
  Object.fromEntries(NAMES.map((name, at) => [name, field(at)]));

/** The names of fields, parameters and host functions are only data. */
export function testNames({ backend, test, same }: Suite): void {
  test("names stay text in results, explanations and errors", () => {
    const f = jit(
      (vectors: Record<string, Vec<Float>>) =>
        fold(
          recordOf((at) => vectors[NAMES[at]]),
          (_, acc) =>
            recordOf((at) => array((i) => acc[NAMES[at]].get(i).add(vectors[NAMES[3]].get(i)))),
          2,
        ),
      { backend },
    );
    const inputs = recordOf((at) => [at]);
    const got = f(inputs);
    expect(Object.getPrototypeOf(got)).toBe(Object.prototype);
    same(
      Object.entries(got),
      NAMES.map((name, at) => [name, [at + 6]]),
    );
    expect(f.explain(inputs)).not.toContain('a"\n*/');
    const uneven = recordOf((at) => (at === 3 ? [1, 2] : [at]));
    expectError(() => f(uneven), ShapeError, "size-mismatch", "*/");
  });

  test("the name of a host function stays text", () => {
    const half = Object.defineProperty((x: number) => x / 2, "name", { value: NAMES.join("") });
    same(jit(ext([t.float], t.float, half), { backend })(3), 1.5);
  });
}
