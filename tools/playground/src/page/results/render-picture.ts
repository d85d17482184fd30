import { COLOUR_SCALE } from "../../colour-scale.js";
import { formatNumber } from "../../format-number.js";
import type { Picture } from "../../protocol.js";
import { html } from "../dom.js";

/** Below this width the elements are few enough to show as squares. */
const SMOOTH_WIDTH = 200;

function legendOf([low, high]: readonly [number, number]): HTMLElement {
  const scale = html("span", { class: "scale" });
  scale.style.background = `linear-gradient(to right, ${COLOUR_SCALE.map((rgb) => `rgb(${rgb})`)})`;
  // An end that no colour could tell from zero reads as zero.
  const label = (end: number): string =>
    formatNumber(Math.abs(end) < (high - low) / 10_000 ? 0 : end, 3);
  return html("span", { class: "legend" }, label(low), scale, label(high));
}

/** A canvas, with its colour scale if it has one. */
export function renderPicture({ title, pixels, range }: Picture): HTMLElement {
  const { width, height } = pixels;
  const canvas = html("canvas", { width, height, role: "img", "aria-label": title || "Picture" });
  canvas.getContext("2d")?.putImageData(pixels, 0, 0);
  if (width < SMOOTH_WIDTH) canvas.style.imageRendering = "pixelated";
  const caption = html("figcaption", {}, title, ...(range ? [legendOf(range)] : []));
  return html("figure", {}, caption, canvas);
}
