import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const folder = fileURLToPath(new URL("types/", import.meta.url));
const root = fileURLToPath(new URL("../../../", import.meta.url));
const names = readdirSync(folder).filter((name) => name.endsWith(".test-d.ts"));

/** What follows the directive is text that the error on the next line must have. */
const DIRECTIVE = "@ts-expect-error ";

/** Compiles the type tests with their directives turned off, so that the errors can be read. */
function compile() {
  const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => {
    const text = ts.sys.readFile(path);
    return path.startsWith(folder) ? text?.replaceAll(DIRECTIVE, "expect: ") : text;
  };
  return ts.createProgram(
    names.map((name) => folder + name),
    { ...options, types: [] },
    host,
  );
}

const program = compile();

test.each(names)("%s", (name) => {
  const file = program.getSourceFile(folder + name);
  const found = new Map();
  for (const error of [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]) {
    const line = file.getLineAndCharacterOfPosition(error.start).line + 1;
    found.set(
      line,
      (found.get(line) ?? "") + ts.flattenDiagnosticMessageText(error.messageText, "\n"),
    );
  }
  const wanted = file.text.split("\n").flatMap((text, at) => {
    const expected = /^\s*\/\/ expect: (.+)/.exec(text)?.[1];
    return expected ? [[at + 2, expect.stringContaining(expected)]] : [];
  });
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(wanted));
});
