import { postOrder } from "@ein/core";
import { ext, jit, t } from "@ein/frontend";
import { expect, test } from "vitest";

test("batched gets and gives records of a library's arrays", () => {
  const swap = ({ x, y }) => ({ x: y, y: x });
  const point = { x: t.float, y: t.float };
  const { results } = jit([point], ext([point], point, swap, { batched: swap })).program();
  const { host } = postOrder(results).find(({ kind }) => kind === "call");
  expect(host.batched(["xs", "ys"])).toEqual(["ys", "xs"]);
});
