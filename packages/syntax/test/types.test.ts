import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../../../", import.meta.url));

test("stock tsc accepts the examples, and finds the types that the usage expects", () => {
  const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const names = [
    ...ts.sys.readDirectory(`${root}docs/examples/operators/src`),
    `${root}packages/syntax/test/types/usage.test-d.ts`,
  ];
  const program = ts.createProgram(names, { ...options, types: [] });
  const errors = names.flatMap((name) =>
    program.getSemanticDiagnostics(program.getSourceFile(name)),
  );
  expect(names.length).toBeGreaterThan(12);
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe("");
});
