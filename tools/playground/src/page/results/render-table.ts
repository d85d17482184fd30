import type { Table } from "../../protocol.js";
import { html } from "../dom.js";

/** A table whose rows are numbered, if there are several. */
export function renderTable({ title, columns, rows }: Table): HTMLElement {
  const number = (text: string): HTMLElement[] =>
    rows.length > 1 ? [html("th", { scope: "row" }, text)] : [];
  const head = columns.map((name) => html("th", { scope: "col" }, name));
  const body = rows.map((cells, at) =>
    html("tr", {}, ...number(String(at)), ...cells.map((cell) => html("td", {}, cell))),
  );
  const table = html(
    "table",
    {},
    html("thead", {}, html("tr", {}, ...number("#"), ...head)),
    html("tbody", {}, ...body),
  );
  return html("figure", { class: "table" }, html("figcaption", {}, title), table);
}
