import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Launcher } from "./hosts/launcher.js";
import { DOCS_FOLDER } from "./hosts/paths.js";
import { type Options, parseOptions, USAGE, UsageError } from "./options.js";
import { describeMachine } from "./report/machine.js";
import { progressLine } from "./report/progress.js";
import { publish } from "./report/publish.js";
import { renderReport } from "./report/render-report.js";
import { runJobs } from "./run-jobs.js";

/** Progress goes to standard error, so that standard output is the report alone. */
async function bench(options: Options, scratch: string): Promise<void> {
  const { jobs, suites, scale, budgetMs } = options;
  const launcher = new Launcher({ scratch, announce: console.error }, options.limitSeconds);
  const results = await runJobs(jobs, {
    scale,
    budgetMs,
    launch: (request) => launcher.launch(request),
    progress: (job, outcome, reached) =>
      console.error(progressLine(job, outcome, reached, jobs.length)),
  });
  const report = renderReport(suites, results, describeMachine(launcher.versions));
  console.log(`\n${report}`);
  if (results.einFailed) {
    console.error("\nEin failed a measurement: see the notes. The docs are unchanged.");
    process.exitCode = 1;
  } else if (options.isFull) {
    console.error(`\nWrote ${publish(DOCS_FOLDER, report, results).join(" and ")}.`);
  }
}

try {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) {
    console.log(USAGE);
  } else {
    const scratch = mkdtempSync(join(tmpdir(), "ein-bench-"));
    process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
    // Without a handler, Ctrl-C would skip the clean-up.
    process.on("SIGINT", () => process.exit(130));
    await bench(options, scratch);
  }
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`bench: ${error.message}\nSee npm run bench -- --help`);
  process.exitCode = 2;
}
