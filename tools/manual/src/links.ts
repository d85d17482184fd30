import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

const proseOf = (file: string): string =>
  readFileSync(file, "utf8").replace(/^ *```[\s\S]*?^ *```$/gm, "");

/** The anchors of a page's headings, as GitHub spells them. */
function anchorsOf(file: string): string[] {
  return [...proseOf(file).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** The relative links of a page that lead to no file, or to no heading. */
export function brokenLinks(page: string): string[] {
  const links = proseOf(page)
    .replace(/`[^`\n]*`/g, "")
    .matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g);
  return [...links]
    .map(([, link]) => link)
    .filter((link) => {
      const [path, anchor] = link.split("#");
      const file = path ? resolve(dirname(page), path) : page;
      return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
    });
}
