/**
 * Builds every public package into the root's `dist`, which is what a git install gives.
 *
 *   import … from "@ein/core"   →   import … from "ein/core"
 *
 * A package may import itself by name, so its `exports` resolve these. Messages, doc comments and
 * the import that the "use ein" transform adds are renamed with them.
 */
import { rmSync } from "node:fs";
import ts from "typescript";

const { config } = ts.readConfigFile("tsconfig.base.json", ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(
  {
    compilerOptions: {
      ...config.compilerOptions,
      rootDir: "packages",
      outDir: "dist",
      lib: ["ES2023", "DOM"],
      paths: { "@ein/*": ["./packages/*/src/index.ts"] },
      // A git install has none of the array libraries whose types a check would need.
      noCheck: true,
    },
    include: ["packages/*/src"],
    exclude: ["**/*.test.ts", "**/*.test-d.ts"],
  },
  ts.sys,
  process.cwd(),
);

rmSync("dist", { recursive: true, force: true });
const { emitSkipped, diagnostics } = ts
  .createProgram(fileNames, options)
  .emit(undefined, (file, text) => ts.sys.writeFile(file, text.replaceAll("@ein/", "ein/")));
if (emitSkipped || diagnostics.length > 0) {
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
