import { expect, test } from "vitest";
import { useScripts } from "./suites/scripts.js";

const runScript = useScripts(["frontend", "backend-cpu"]);

test("where code may not be generated, the error names wasm(), which works", () => {
  const report = runScript(
    `const squares = ein.array((i) => i.mul(i), 3);
    try {
      squares.eval({ backend: ein.cpu() });
    } catch ({ name, code, message }) {
      console.log(JSON.stringify({ name, code, message, wasm: squares.eval().toArray() }));
    }`,
    { flags: ["--disallow-code-generation-from-strings"] },
  );
  expect(report).toEqual({
    name: "UnsupportedError",
    code: "code-generation-forbidden",
    message: expect.stringContaining("Use wasm()"),
    wasm: [0, 1, 4],
  });
});
