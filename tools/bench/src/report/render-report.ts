import type { Results } from "../results.js";
import type { Suite } from "../suites/suite.js";
import { renderBars } from "./bars.js";
import { renderTable } from "./table.js";

/** The report in Markdown, which reads well in a terminal too. */
export function renderReport(suites: readonly Suite[], results: Results, machine: string): string {
  const quick = `A quick run, at ${results.scale} times the work. The bars are meant for full sizes.`;
  return [
    machine,
    ...(results.scale === 1 ? [] : [quick]),
    ...suites.flatMap((suite) => section(suite.title, suite.tables(results).map(renderTable))),
    ...section("Bars", [renderBars(suites.flatMap((suite) => suite.bars(results)))]),
    ...section("Notes", [results.notes.map((note) => `- ${note}`).join("\n")]),
  ].join("\n\n");
}

function section(title: string, blocks: readonly (string | undefined)[]): string[] {
  const present = blocks.flatMap((block) => block || []);
  return present.length === 0 ? [] : [`### ${title}`, ...present];
}
