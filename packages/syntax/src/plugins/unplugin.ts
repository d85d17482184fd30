import { createUnplugin, type UnpluginInstance } from "unplugin";
import { transform } from "../transform/transform.js";
import { nameFile, SCRIPTS } from "./files.js";

/**
 * The plugin for every bundler. It runs first, so that it sees the lines that the user wrote.
 *
 * Each entry point writes out its own type, since those of unplugin import every bundler that it
 * knows, and so fail to compile where one is missing.
 */
export const unplugin: UnpluginInstance<undefined, false> = createUnplugin(() => ({
  name: "ein",
  enforce: "pre",
  transform: {
    filter: { id: SCRIPTS, code: "use ein" },
    handler: (source, id) => transform(source, id.replace(SCRIPTS, "$1"), { nameFile }),
  },
}));
