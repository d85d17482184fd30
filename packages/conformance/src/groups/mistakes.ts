import { argmax, array, jit, LimitError, ShapeError, t, wrap } from "@ein/frontend";
import { expectError } from "../harness/errors.js";
import type { Suite } from "../harness/suite.js";
import { a, plusRows } from "./data.js";

/** Mistakes and limits that the backend itself must report. */
export function testMistakes({ backend, test, run, same }: Suite): void {
  test("sizes disagree", () => {
    const text = "index i has two sizes: 3 (axis 0 of a wrapped array) and 2";
    expectError(() => run(plusRows(a, wrap([1, 2]))), ShapeError, "size-mismatch", text);
  });

  test("a length of 1 does not broadcast", () => {
    const text = "index i has two sizes: 3 (axis 0 of a wrapped array) and 1";
    expectError(() => run(plusRows(a, wrap([5]))), ShapeError, "size-mismatch", text);
  });

  test("argmax of nothing", () => {
    const action = (): unknown => run(argmax((i) => wrap(new Float64Array(0)).get(i)));
    expectError(action, ShapeError, "empty-range", "index i has an empty range");
  });

  test("a result past the limit is refused", () => {
    const action = (): unknown => run(array((i, j) => i.add(j).float(), [1e6, 1e6]));
    expectError(action, LimitError, "too-many-elements", "past the limit");
  });

  test("a computed size past the limit is refused, and the next call works", () => {
    const table = jit([t.int], (n) => array((i, j) => i.add(j), [n, n]), { backend });
    expectError(() => table(1e6), LimitError, "too-many-elements", "compute it in parts");
    same(table(1), [[0]]);
  });
}
