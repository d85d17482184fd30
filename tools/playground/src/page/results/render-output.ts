import type { Output } from "../../protocol.js";
import { html } from "../dom.js";
import { renderPicture } from "./render-picture.js";
import { renderPlot } from "./render-plot.js";
import { renderTable } from "./render-table.js";

/** The element for something that a program shows. */
export function renderOutput(output: Output): HTMLElement {
  switch (output.kind) {
    case "picture":
      return renderPicture(output);
    case "plot":
      return renderPlot(output);
    case "table":
      return renderTable(output);
    case "text":
      return html("pre", {}, output.text);
  }
}
