/**
 * Stands in for `tsc` in the packages that make most of a browser's bundle. A minifier cannot shorten
 * the members of a class, since it does not know who else uses them, but the type checker does.
 */
import { resolve } from "node:path";
import { buildShortened } from "./build.js";

buildShortened(resolve("tsconfig.json"));
