import { markdownTable } from "markdown-table";
import { geometricMean } from "../statistics.js";

/** A column of figures, with one for each benchmark that was measured. */
export interface Column {
  readonly heading: string;
  value(benchmark: string): number | undefined;
  format(value: number): string;
  /** Whether the last row gives the column's geometric mean. */
  readonly hasMean?: boolean;
}

/** A table with a row for each benchmark. */
export interface Table {
  readonly caption: string;
  readonly benchmarks: readonly string[];
  readonly columns: readonly Column[];
}

const MISSING = "–";

/** The table in Markdown, without rows and columns that are empty. With none left it gives nothing. */
export function renderTable({ caption, benchmarks, columns }: Table): string | undefined {
  const valuesOf = (column: Column): number[] =>
    benchmarks.flatMap((name) => column.value(name) ?? []);
  const shown = columns.filter((column) => valuesOf(column).length > 0);
  if (shown.length === 0) return undefined;
  const rows = benchmarks
    .filter((name) => shown.some((column) => column.value(name) !== undefined))
    .map((name) => [name, ...shown.map((column) => cell(column, column.value(name)))]);
  if (rows.length > 1 && shown.some((column) => column.hasMean)) {
    // A mean over fewer rows than its neighbours' would invite a false comparison.
    const means = shown.map((column) =>
      column.hasMean && valuesOf(column).length === rows.length
        ? column.format(geometricMean(valuesOf(column)))
        : "",
    );
    rows.push(["geometric mean", ...means]);
  }
  const headings = ["", ...shown.map((column) => column.heading)];
  const align = ["l", ...shown.map(() => "r")];
  return `${caption}\n\n${markdownTable([headings, ...rows], { align })}`;
}

function cell(column: Column, value: number | undefined): string {
  return value === undefined ? MISSING : column.format(value);
}
