/** Builds and runs a small application with the built package, as a user would. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));

// Inside the package, its own name resolves through its exports. Git ignores any folder named dist.
mkdirSync(join(root, "test/dist"), { recursive: true });
const out = mkdtempSync(join(root, "test/dist/"));
afterAll(() => rmSync(out, { recursive: true }));

const node = (...args) => execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" });

function expectWorking(output) {
  const { first, values, sizes } = JSON.parse(output);
  expect([first, values]).toEqual([undefined, [[1], [0.5], [0]]]);
  expect(sizes).toMatchObject({
    code: "size-mismatch",
    message: expect.stringContaining("at sum (test/app/main.js:8:40)"),
  });
}

function expectMappedStack(output) {
  expect(JSON.parse(output).stack.stack.split("\n")[1]).toMatch(/app\/main\.js:\d+:\d+/);
  const line = Number(/main\.js:(\d+)/.exec(JSON.parse(output).stack.stack)[1]);
  expect(readFileSync(join(root, "test/app/main.js"), "utf8").split("\n")[line - 1]).toContain(
    "x.missing.field",
  );
}

/** Each builds `entry` into `file`. */
const BUILDS = {
  vite: `const { build } = await import("vite");
    await build({ configFile: false, logLevel: "error", plugins: [ein()], build: {
      minify: true, sourcemap: true, outDir: dirname(file), emptyOutDir: false,
      rolldownOptions: { input: entry, output: { entryFileNames: basename(file) } } } });`,
  esbuild: `const { build } = await import("esbuild");
    await build({ entryPoints: [entry], outfile: file, bundle: true, minify: true, sourcemap: true, format: "esm", plugins: [ein()] });`,
  rollup: `const { rollup } = await import("rollup");
    const bundle = await rollup({ input: entry, external: ["@ein/syntax"], plugins: [ein()] });
    await bundle.write({ file, sourcemap: true });`,
  webpack: `const { default: webpack } = await import("webpack");
    const stats = await promisify(webpack)({ mode: "none", entry: "./" + entry, devtool: "source-map", plugins: [ein()],
      externals: { "@ein/syntax": "module @ein/syntax" }, experiments: { outputModule: true },
      output: { path: dirname(file), filename: basename(file), module: true } });
    if (stats.hasErrors()) throw new Error(stats.toString());`,
};

function build(bundler, entry) {
  const file = join(out, `${bundler}-${entry.replace(".", "-")}.js`);
  const script = `import { basename, dirname } from "node:path"; import { promisify } from "node:util";
    import ein from "@ein/syntax/${bundler}";
    const [entry, file] = ${JSON.stringify([`test/app/${entry}`, file])};
    ${BUILDS[bundler]}`;
  node("--input-type=module", "--eval", script);
  return file;
}

const TYPED_OUTPUT =
  /^11\nShapeError index \w+ has two sizes.*\n {2}at sum \(test\/app\/typed\.ts:9:10\)/;

test.each(Object.keys(BUILDS))(
  "a build by %s runs, maps its errors, and has no parser",
  (bundler) => {
    const file = build(bundler, "main.js");
    const output = node("--enable-source-maps", file);
    expectWorking(output);
    expectMappedStack(output);
    expect(readFileSync(file, "utf8")).not.toMatch(
      /oxc|parseSync|unplugin|ArrowFunctionExpression/,
    );
  },
);

test.each(["vite", "esbuild"])("a minified build of TypeScript by %s runs", (bundler) => {
  const file = build(bundler, "typed.ts");
  expect(node(file)).toMatch(TYPED_OUTPUT);
  expect(readFileSync(file, "utf8")).not.toContain("traceProgram");
});

describe("the Node loader", () => {
  test("transforms modules, and maps their errors", () => {
    const output = node("--import", "@ein/syntax/register", "test/app/main.js");
    expectWorking(output);
    expectMappedStack(output);
  });

  test("follows the source maps of tsc", () => {
    const { outputText, sourceMapText } = ts.transpileModule(
      readFileSync(join(root, "test/app/typed.ts"), "utf8"),
      {
        fileName: "typed.ts",
        compilerOptions: { module: "esnext", sourceMap: true, sourceRoot: "../../app" },
      },
    );
    writeFileSync(join(out, "typed.js"), outputText);
    writeFileSync(join(out, "typed.js.map"), sourceMapText);
    expect(node("--import", "@ein/syntax/register", join(out, "typed.js"))).toMatch(TYPED_OUTPUT);
  });
});

test("without a plugin, the first call says how to set one up", () => {
  expect(JSON.parse(node("test/app/main.js")).first).toMatchObject({
    name: "UnsupportedError",
    code: "missing-plugin",
    message: expect.stringMatching(
      /app\/main\.js:\d+[\s\S]*@ein\/syntax\/vite.*--import @ein\/syntax\/register/,
    ),
  });
});

test("each plugin's type suits its bundler, and needs no other", () => {
  const file = join(out, "configs.ts");
  writeFileSync(
    file,
    `import esbuild from "@ein/syntax/esbuild"; import rollup from "@ein/syntax/rollup";
    import vite from "@ein/syntax/vite"; import webpack from "@ein/syntax/webpack";
    export const plugins: [
      import("esbuild").Plugin, import("rollup").Plugin, import("vite").Plugin, import("webpack").WebpackPluginInstance,
    ] = [esbuild(), rollup(), vite(), webpack()];`,
  );
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram([file], options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe("");
  expect(program.getSourceFiles().filter(({ fileName }) => /unplugin/.test(fileName))).toEqual([]);
});
