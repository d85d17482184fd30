import type { Trace } from "../../protocol.js";
import { svg } from "../dom.js";
import { axisOf } from "./axis.js";

/** How many colours theme.css defines. */
const COLOURS = 6;
/** About the width of a digit in a label. */
const DIGIT = 8;

type Place = (value: number) => number;

/** The attributes that give the trace at this position its mark and its colour. */
export function styleOf({ mark }: Trace, at: number): Record<string, string> {
  return { class: mark, style: `--trace: var(--series-${at % COLOURS})` };
}

/** One path draws a whole trace: a dot is a segment of no length with round ends. */
function pathOf({ mark, points }: Trace, placeX: Place, placeY: Place): string {
  let isJoined = false;
  const steps = points.map(([x, y]) => {
    const command = isJoined ? "L" : "M";
    const isDrawn = Number.isFinite(x) && Number.isFinite(y);
    isJoined = isDrawn && mark === "line";
    if (!isDrawn) return "";
    const place = `${command}${placeX(x).toFixed(1)} ${placeY(y).toFixed(1)}`;
    return mark === "rings" ? `${place}m-7 0a7 7 0 0 0 14 0a7 7 0 0 0-14 0` : `${place}h0`;
  });
  return steps.join("");
}

/** The grid, its labels and the traces, in a box of this many pixels. */
export function drawPlot(traces: readonly Trace[], width: number, height: number): SVGElement[] {
  const points = traces.flatMap((trace) => trace.points);
  const [xs, ys] = [0, 1].map((side) => points.map((point) => point[side]));
  const [x, y] = [axisOf(xs, width < 500 ? 6 : 8), axisOf(ys, 8)];
  const left = DIGIT * (1 + Math.max(2, ...y.ticks.map(({ label }) => label.length)));
  const [right, top, bottom] = [width - 12, 8, height - 28];
  const placeX: Place = (value) => left + x.fractionOf(value) * (right - left);
  const placeY: Place = (value) => bottom + y.fractionOf(value) * (top - bottom);
  return [
    ...x.ticks.flatMap(({ value, label }) => [
      svg("path", { class: "grid", d: `M${placeX(value)} ${top}V${bottom}` }),
      svg("text", { x: placeX(value), y: bottom + 20, "text-anchor": "middle" }, label),
    ]),
    ...y.ticks.flatMap(({ value, label }) => [
      svg("path", { class: "grid", d: `M${left} ${placeY(value)}H${right}` }),
      svg("text", { x: left - DIGIT, y: placeY(value) + 4, "text-anchor": "end" }, label),
    ]),
    ...traces.map((trace, at) =>
      svg("path", { ...styleOf(trace, at), d: pathOf(trace, placeX, placeY) }),
    ),
  ];
}
