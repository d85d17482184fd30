import { dirname, resolve } from "node:path";
import ts from "typescript";
import { shortenedSources } from "./rename.js";

/**
 * Compiles a project as `tsc` does, but with short names for the members of classes. A minifier cannot
 * give those, since it does not know who else uses them. The renamed source is type-checked, so a
 * member that is reached in some other way than by its own name fails the build.
 */
export function compileShortened(configFile: string): void {
  const { config } = ts.readConfigFile(configFile, ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, dirname(configFile));
  const original = ts.createProgram(fileNames, options);
  const sources = shortenedSources(original);

  const host = ts.createCompilerHost(options);
  host.getSourceFile = (file, version) => {
    const text = sources.get(file);
    return text === undefined
      ? original.getSourceFile(file)
      : ts.createSourceFile(file, text, version);
  };
  const shortened = ts.createProgram(fileNames, { ...options, declaration: false }, host);
  const errors = ts.getPreEmitDiagnostics(shortened);
  if (errors.length > 0) {
    refuse(ts.getPreEmitDiagnostics(original), "The source has errors.");
    refuse(
      errors,
      "Only with short names: say `implements` for each type that a class is used as.",
    );
  }

  shortened.emit(undefined, (file, text) => {
    ts.sys.writeFile(file, file.endsWith(".map") ? withOriginals(file, text, original) : text);
  });
  refuse(
    original.emit(undefined, undefined, undefined, true).diagnostics,
    "The source has errors.",
  );
}

function refuse(errors: readonly ts.Diagnostic[], advice: string): void {
  if (errors.length === 0) return;
  throw new Error(`${ts.formatDiagnostics(errors, ts.createCompilerHost({}))}${advice}`);
}

/** A source map that shows the source as it was written. */
function withOriginals(file: string, text: string, original: ts.Program): string {
  const map: { readonly sources: readonly string[] } = JSON.parse(text);
  const textOf = (source: string): string | undefined =>
    original.getSourceFile(resolve(dirname(file), source))?.text;
  return JSON.stringify({ ...map, sourcesContent: map.sources.map(textOf) });
}
