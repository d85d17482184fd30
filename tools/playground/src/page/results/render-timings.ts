import { formatNumber } from "../../format-number.js";
import type { Timing } from "../../protocol.js";
import { html } from "../dom.js";

const THREADS: number = crossOriginIsolated ? navigator.hardwareConcurrency : 1;

const LABELS: Readonly<Record<Timing["backend"], string>> = {
  wasm: `WebAssembly, ${THREADS === 1 ? "1 thread" : `up to ${THREADS} threads`}`,
  cpu: "Plain JavaScript backend",
};

function formatTime(milliseconds: number): string {
  if (milliseconds >= 1000) return `${formatNumber(milliseconds / 1000, 3)} s`;
  if (milliseconds >= 1) return `${formatNumber(milliseconds, 3)} ms`;
  return `${formatNumber(milliseconds * 1000, 3)} µs`;
}

function verdictOf([wasm, cpu]: readonly Timing[]): (Node | string)[] {
  if (!cpu) return ["Best time of one call, after compiling"];
  const ratio = cpu.milliseconds / wasm.milliseconds;
  const factor = Math.max(ratio, 1 / ratio).toFixed(1);
  const words = factor === "1.0" ? "As fast" : `${factor}× ${ratio > 1 ? "faster" : "slower"}`;
  return [html("strong", {}, words), " on WebAssembly. Best time of one call, after compiling."];
}

/** A bar for each backend, with room for those that are still being timed. */
export function renderTimings(timings: readonly Timing[]): HTMLElement[] {
  const longest = Math.max(...timings.map(({ milliseconds }) => milliseconds));
  const rows = Object.entries(LABELS).map(([backend, label]) => {
    const time = timings.find((timing) => timing.backend === backend)?.milliseconds;
    const bar = html("span", { class: "bar" });
    bar.style.width = `${time ? (100 * time) / longest : 0}%`;
    const figure = html("b", {}, time ? formatTime(time) : "–");
    return html("div", { class: `timing ${backend}` }, html("span", {}, label), bar, figure);
  });
  return [...rows, html("p", {}, ...verdictOf(timings))];
}
