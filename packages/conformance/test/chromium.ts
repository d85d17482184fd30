import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** With EIN_CHROMIUM set, a browser that is missing is a failure and not a skip. */
export const executablePath =
  process.env.EIN_CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
