import { markdownTable } from "markdown-table";
import { geometricMean } from "../statistics.js";

/** A figure that the project holds itself to, with the samples that it is judged by. */
export interface Bar {
  readonly measure: string;
  readonly rule: "at least" | "above" | "at most" | "under";
  readonly limit: number;
  /** Whether the limit is on the geometric mean of the samples, or on each of them. */
  readonly judged: "mean" | "each";
  /** By name. One that is missing was filtered out or has no figure. */
  readonly samples: readonly (readonly [name: string, value: number | undefined])[];
  format(value: number): string;
}

/** How a bar fared. */
interface Verdict {
  readonly figure: string;
  readonly status: string;
}

const HOLDS: Readonly<Record<Bar["rule"], (value: number, limit: number) => boolean>> = {
  "at least": (value, limit) => value >= limit,
  above: (value, limit) => value > limit,
  "at most": (value, limit) => value <= limit,
  under: (value, limit) => value < limit,
};

/** Makes a sample for each name. */
export function samplesOf(
  names: readonly string[],
  value: (name: string) => number | undefined,
): Bar["samples"] {
  return names.map((name) => [name, value(name)]);
}

/** Judges a bar by the samples that there are, and says when some are missing. */
export function judge({ rule, limit, judged, samples, format }: Bar): Verdict | undefined {
  const found = samples.flatMap(([name, value]) => (value === undefined ? [] : { name, value }));
  if (found.length === 0) return undefined;
  const holds = (value: number): boolean => HOLDS[rule](value, limit);
  const worst = found.reduce((a, b) => (HOLDS[rule](a.value, b.value) ? b : a));
  const value =
    judged === "mean" ? geometricMean(found.map((sample) => sample.value)) : worst.value;

  const misses = found.filter((sample) => !holds(sample.value)).length;
  const details = [
    ...(samples.length === 1
      ? []
      : [judged === "mean" ? `worst ${format(worst.value)}, ${worst.name}` : worst.name]),
    ...(judged === "each" && misses > 1 ? [`${misses} miss it`] : []),
  ];
  const coverage = found.length < samples.length ? ` on ${found.length} of ${samples.length}` : "";
  return {
    figure: details.length === 0 ? format(value) : `${format(value)} (${details.join("; ")})`,
    status: `${holds(value) ? "met" : "**missed**"}${coverage}`,
  };
}

/** The table of the bars that have any samples, in Markdown. */
export function renderBars(bars: readonly Bar[]): string | undefined {
  const rows = bars.flatMap((bar) => {
    const verdict = judge(bar);
    if (!verdict) return [];
    const subject = bar.samples.length === 1 ? "" : bar.judged === "mean" ? "mean " : "each ";
    return [
      [
        bar.measure,
        `${subject}${bar.rule} ${bar.format(bar.limit)}`,
        verdict.figure,
        verdict.status,
      ],
    ];
  });
  return rows.length === 0
    ? undefined
    : markdownTable([["Measure", "Bar", "Measured", ""], ...rows]);
}
