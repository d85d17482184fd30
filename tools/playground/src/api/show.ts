import type { Output, Report } from "../protocol.js";

/** A loop that prints without end must not bury the page, which has the stop button. */
const MOST_OUTPUTS = 200;

let count = 0;

/** Sends an output to the page. */
export function show(output: Output): void {
  if (++count > MOST_OUTPUTS + 1) return;
  const text = `Only the first ${MOST_OUTPUTS} outputs are shown.`;
  const report: Report = {
    kind: "output",
    output: count > MOST_OUTPUTS ? { kind: "text", text } : output,
  };
  postMessage(report);
}
