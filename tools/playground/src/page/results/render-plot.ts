import { formatNumber } from "../../format-number.js";
import type { Plot, Trace } from "../../protocol.js";
import { html, svg } from "../dom.js";
import { type Axis, axisOf } from "./axis.js";

const [WIDTH, HEIGHT] = [640, 360];
const [LEFT, RIGHT, TOP, BOTTOM] = [56, WIDTH - 12, 8, HEIGHT - 28];
/** How many colours theme.css defines. */
const COLOURS = 6;
const MOST_LABELS = 12;

/** One path draws a whole trace: a dot is a segment of no length with round ends. */
function pathOf({ mark, points }: Trace, x: Axis, y: Axis): string {
  let isJoined = false;
  const steps = points.map(([u, v]) => {
    const command = isJoined ? "L" : "M";
    const isDrawn = Number.isFinite(u) && Number.isFinite(v);
    isJoined = isDrawn && mark === "line";
    if (!isDrawn) return "";
    const place = `${command}${x.place(u).toFixed(1)} ${y.place(v).toFixed(1)}`;
    return mark === "rings" ? `${place}m-7 0a7 7 0 0 0 14 0a7 7 0 0 0-14 0` : `${place}h0`;
  });
  return steps.join("");
}

function gridOf(x: Axis, y: Axis): SVGElement[] {
  const label = (tick: number, at: readonly number[], anchor: string): SVGElement =>
    svg("text", { x: at[0], y: at[1], "text-anchor": anchor }, formatNumber(tick, 6));
  return [
    ...x.ticks.flatMap((tick) => [
      svg("path", { class: "grid", d: `M${x.place(tick)} ${TOP}V${BOTTOM}` }),
      label(tick, [x.place(tick), BOTTOM + 20], "middle"),
    ]),
    ...y.ticks.flatMap((tick) => [
      svg("path", { class: "grid", d: `M${LEFT} ${y.place(tick)}H${RIGHT}` }),
      label(tick, [LEFT - 8, y.place(tick) + 4], "end"),
    ]),
  ];
}

/** Axes, traces and a legend, as SVG that follows the page's colours. */
export function renderPlot({ title, traces }: Plot): HTMLElement {
  const points = traces.flatMap((trace) => trace.points);
  const x = axisOf(
    points.map(([u]) => u),
    LEFT,
    RIGHT,
  );
  const y = axisOf(
    points.map(([, v]) => v),
    BOTTOM,
    TOP,
  );
  const styleOf = ({ mark }: Trace, at: number): Record<string, string> => ({
    class: mark,
    style: `--trace: var(--series-${at % COLOURS})`,
  });
  const paths = traces.map((trace, at) =>
    svg("path", { ...styleOf(trace, at), d: pathOf(trace, x, y) }),
  );
  const labels = traces
    .flatMap((trace, at) =>
      trace.label ? [html("span", {}, html("i", styleOf(trace, at)), trace.label)] : [],
    )
    .slice(0, MOST_LABELS);
  const attributes = {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    "aria-label": title || "Plot",
  };
  return html(
    "figure",
    { class: "plot" },
    html("figcaption", {}, title, html("span", { class: "legend" }, ...labels)),
    svg("svg", attributes, ...gridOf(x, y), ...paths),
  );
}
