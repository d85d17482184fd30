import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";

/** What a package's shipped source imports from outside its `src`: specifiers, and stray paths. */
export function importsOf(folder: string): string[] {
  const source = join(folder, "src");
  const found = readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts") && !/\.test(-d)?\.ts$/.test(file))
    .map((file) => join(source, file))
    .flatMap((file) =>
      ts
        .preProcessFile(readFileSync(file, "utf8"))
        .importedFiles.map(({ fileName }) => fileName)
        .filter(
          (specifier) =>
            !specifier.startsWith(".") ||
            relative(source, resolve(dirname(file), specifier)).startsWith(".."),
        ),
    );
  return [...new Set(found)];
}
