import { Tensor } from "@ein/core";
import { formatNumber } from "../format-number.js";
import { gridOf, type Numbers } from "./numbers.js";
import { show } from "./show.js";

const MOST_ROWS = 100;
const MOST_COLUMNS = 20;

type Column = readonly [name: string, values: Float64Array];
type Fields = Readonly<Record<string, Numbers | number | boolean | bigint>>;

function columnsOf(data: Numbers | Fields): Column[] {
  if (!(data instanceof Tensor) && data?.constructor === Object) {
    return Object.entries(data).map(([name, field]) => {
      const values = typeof field === "object" ? field : [field];
      return [name, gridOf(values, `the column ${name}`, [1]).values];
    });
  }
  const { shape, values } = gridOf(data, "the table", [1, 2]);
  if (shape.length === 1) return [["value", values]];
  const [height, width] = shape;
  return Array.from({ length: width }, (_, j) => [
    String(j),
    Float64Array.from({ length: height }, (_, i) => values[i * width + j]),
  ]);
}

/** Shows a vector, a matrix, or an object with a vector or a number for each column. */
export function table(data: Numbers | Fields, title = ""): void {
  const all = columnsOf(data);
  const height = all.reduce((most, [, values]) => Math.max(most, values.length), 0);
  const columns = all.slice(0, MOST_COLUMNS);
  const rows = Array.from({ length: Math.min(height, MOST_ROWS) }, (_, i) =>
    columns.map(([, values]) => (i < values.length ? formatNumber(values[i]) : "")),
  );
  const isCut = rows.length < height || columns.length < all.length;
  const note = isCut
    ? ` (the first ${rows.length} × ${columns.length} of ${height} × ${all.length})`
    : "";
  show({ kind: "table", title: `${title}${note}`, columns: columns.map(([name]) => name), rows });
}
