import type { Plot } from "../../protocol.js";
import { html, svg } from "../dom.js";
import { drawPlot, styleOf } from "./draw-plot.js";

const MOST_LABELS = 12;

/** A legend, and SVG that follows the page's colours. */
export function renderPlot({ title, traces }: Plot): HTMLElement {
  const drawing = svg("svg", { role: "img", "aria-label": title || "Plot" });
  // Scaling one drawing to fit would scale its labels too.
  new ResizeObserver(([{ contentRect: box }]) => {
    if (box.width > 0) drawing.replaceChildren(...drawPlot(traces, box.width, box.height));
  }).observe(drawing);
  const labels = traces
    .flatMap((trace, at) =>
      trace.label ? [html("span", {}, html("i", styleOf(trace, at)), trace.label)] : [],
    )
    .slice(0, MOST_LABELS);
  const caption = html("figcaption", {}, title, html("span", { class: "legend" }, ...labels));
  return html("figure", { class: "plot" }, caption, drawing);
}
