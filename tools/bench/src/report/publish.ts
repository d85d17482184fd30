import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Results } from "../results.js";
import { renderChart } from "./chart.js";

const START = "<!-- bench:start -->";
const END = "<!-- bench:end -->";
const CHART = "performance.svg";

/** Replaces what stands between the markers of a page, and keeps the prose around them. */
export function replaceFigures(page: string, figures: string): string {
  const start = page.indexOf(START);
  const end = page.indexOf(END, start);
  if (start < 0 || end < 0) throw new Error(`the page needs ${START} and then ${END}`);
  return `${page.slice(0, start)}${START}\n\n${figures}\n\n${page.slice(end)}`;
}

/** Writes the report and its chart into a docs folder. Gives the paths of the files. */
export function publish(folder: string, report: string, results: Results): string[] {
  const [pagePath, chartPath] = ["performance.md", CHART].map((name) => join(folder, name));
  const figures = `![The speed of each backend and peer on the twelve workloads](${CHART})\n\n${report}`;
  const page = replaceFigures(readFileSync(pagePath, "utf8"), figures);
  writeFileSync(chartPath, renderChart(results));
  writeFileSync(pagePath, page);
  return [pagePath, chartPath];
}
