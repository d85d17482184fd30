import type { Results } from "../results.js";
import { RUNNERS, type RunnerName } from "../runners.js";
import { geometricMean } from "../statistics.js";
import { workloads } from "../workloads/workloads.js";
import { times } from "./format.js";

/** Okabe and Ito's colours, which stay distinct for colour-blind readers. */
const SERIES: readonly (readonly [RunnerName, string])[] = [
  ["native", "#d55e00"],
  ["wasm", "#0072b2"],
  ["cpu", "#009e73"],
  ["c", "#000000"],
  ["numpy", "#999999"],
  ["js", "#56b4e9"],
  ["jax", "#cc79a7"],
  ["tfjs", "#e69f00"],
];

const WIDTH = 860;
const LEFT = 140;
const RIGHT = WIDTH - 30;
const TOP = 76;
const ROW = 30;

interface Row {
  readonly name: string;
  /** One for each of `SERIES`. */
  readonly speeds: readonly (number | undefined)[];
}

/** A dot plot in SVG of speed over NumPy, or over the plain loops without it, on a log axis. */
export function renderChart(results: Results): string {
  const base = workloads.some(({ name }) => results.calls(name, "numpy")) ? "numpy" : "js";
  const rows = rowsOf(results, base);
  const powers = rows.flatMap((row) =>
    row.speeds.flatMap((speed) => (speed ? Math.log10(speed) : [])),
  );
  const low = Math.floor(Math.min(-1, ...powers));
  const high = Math.ceil(Math.max(1, ...powers));
  const x = (speed: number): number =>
    Math.round(LEFT + ((Math.log10(speed) - low) / (high - low)) * (RIGHT - LEFT));
  const bottom = TOP + rows.length * ROW;
  const title = `Speed over ${RUNNERS[base].label}: further right is faster`;

  const legend = SERIES.flatMap(([runner, colour], at) => {
    const { label, isEin } = RUNNERS[runner];
    const left = 26 + at * 104;
    return [
      mark(runner, colour, left, 52),
      text(left + 11, 56, "start", isEin ? `Ein ${label}` : label),
    ];
  });
  const grid = Array.from({ length: high - low + 1 }, (_, at) => low + at).flatMap((power) => {
    const speed = Number(`1e${power}`);
    return [
      `<path d="M${x(speed)} ${TOP}V${bottom}" stroke="${power === 0 ? "#999" : "#ddd"}"/>`,
      text(x(speed), bottom + 18, "middle", `${speed}×`),
    ];
  });
  const dots = rows.flatMap(({ name, speeds }, at) => {
    const y = TOP + (at + 0.5) * ROW;
    const marks = SERIES.flatMap(([runner, colour], series) => {
      const speed = speeds[series];
      return speed
        ? `<g><title>${RUNNERS[runner].label}: ${times(speed)}</title>${mark(runner, colour, x(speed), y)}</g>`
        : [];
    });
    return [
      `<path d="M${LEFT} ${y}H${RIGHT}" stroke="#eee"/>`,
      text(LEFT - 14, y + 4, "end", name),
      ...marks,
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 32}" role="img" font-family="sans-serif" font-size="13">`,
    `<title>${title}</title>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="20" y="26" font-size="16" font-weight="bold">${title}</text>`,
    ...legend,
    ...grid,
    ...dots,
    "</svg>\n",
  ].join("\n");
}

function rowsOf(results: Results, base: RunnerName): Row[] {
  const rows = workloads.map(({ name }) => ({
    name,
    speeds: SERIES.map(([runner]) => results.ratio(name, base, runner)),
  }));
  const means = SERIES.map((_, series) => {
    const speeds = rows.flatMap((row) => row.speeds[series] ?? []);
    return speeds.length === rows.length ? geometricMean(speeds) : undefined;
  });
  return [...rows, { name: "geometric mean", speeds: means }];
}

/** A disc for Ein, and a ring for a peer. */
function mark(runner: RunnerName, colour: string, x: number, y: number): string {
  const paint = RUNNERS[runner].isEin
    ? `r="7" fill="${colour}"`
    : `r="4.5" fill="none" stroke="${colour}" stroke-width="2"`;
  return `<circle cx="${x}" cy="${y}" ${paint}/>`;
}

function text(x: number, y: number, anchor: string, content: string): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${content}</text>`;
}
