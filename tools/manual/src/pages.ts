import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** Every page that users read, relative to the root of the repository. */
export function pagesOf(root: string): string[] {
  const list = (folder: string): string[] =>
    readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
  const readmes = [...list("packages"), ...list("tools")].map((folder) => `${folder}/README.md`);
  return ["README.md", ...list("docs"), ...readmes].filter(
    (path) => path.endsWith(".md") && existsSync(join(root, path)),
  );
}
