/**
 * Builds one of the packages that every user loads, in two forms: `dist/modules` for bundlers, which
 * can drop the modules that a page does not use, and a few large files in `dist` for Node.
 */
import { readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { bundle } from "./bundle.js";
import { compileShortened } from "./compile.js";

const { exports }: { exports: object } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.keys(exports).map((subpath) => `${subpath}/index`.slice(2));

rmSync("dist", { recursive: true, force: true });
compileShortened(resolve("tsconfig.json"));
await bundle(resolve("dist/modules"), resolve("dist"), entries);
