import { join } from "node:path";
import ts from "typescript";

/** Compiles files with the repository's strict options. The function gives one file's errors. */
export function typeCheck(root: string, files: readonly string[]): (file: string) => string[] {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(files, { ...options, declaration: false });
  const host = ts.createCompilerHost(options);
  return (file) => {
    const source = program.getSourceFile(file);
    if (!source) return [`${file} does not exist`];
    return [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ].map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
  };
}
