/** Writes the API report of each entry point, or with `--check` fails if one is out of date. */
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CompilerState, Extractor } from "@microsoft/api-extractor";
import { CHECKOUT, packagesOf } from "../workspace/packages.js";
import { configsOf } from "./configs.js";

const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;
const scratch = mkdtempSync(join(tmpdir(), "ein-api-"));
try {
  const configs = packagesOf(CHECKOUT).flatMap((found) => configsOf(found, scratch));
  // One compilation for all, since each would read the same declarations again.
  const compilerState = CompilerState.create(configs[0], {
    additionalEntryPoints: configs.map((config) => config.mainEntryPointFilePath),
  });
  for (const config of configs) {
    if (!check) mkdirSync(config.reportFolder, { recursive: true });
    const { succeeded } = Extractor.invoke(config, {
      compilerState,
      localBuild: !check,
      printApiReportDiff: check,
      messageCallback(message) {
        message.handled = message.logLevel === "info";
      },
    });
    if (!succeeded) process.exitCode = 1;
  }
  if (process.exitCode) console.error("If the API was meant to change, run `npm run api`.");
  else console.log(`The ${configs.length} API reports are up to date.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
