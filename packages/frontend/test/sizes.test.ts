import { postOrder } from "@ein/core";
import { array, jit, t } from "@ein/frontend";
import { expect, test } from "vitest";

test("sizes that an earlier check equates are not checked again", () => {
  const chain = jit((u, v) => {
    let w = u;
    for (let step = 0; step < 50; step++) {
      const last = w;
      w = array((i) => v.get(i).add(last.get(i)).add(u.get(i)));
    }
    return w;
  });
  const { checks, results } = chain.program(t.vec(t.float), t.vec(t.float));
  expect(checks).toHaveLength(1);
  expect(postOrder(results).filter(({ kind }) => kind === "check")).toEqual(checks);
});
