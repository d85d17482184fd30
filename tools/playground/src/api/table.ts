import type { Tensor } from "@ein/core";
import { formatNumber } from "../format-number.js";
import { type Numbers, tensorOf } from "./numbers.js";
import { show } from "./show.js";

const MOST_ROWS = 100;
const MOST_COLUMNS = 20;

type Fields = Readonly<Record<string, Numbers | number | boolean | bigint>>;

interface Column {
  readonly name: string;
  readonly height: number;
  cell(row: number): string;
}

function cellOf({ dtype, data }: Tensor, at: number): string {
  const element = data[at];
  if (dtype === "bool") return String(element !== 0);
  return typeof element === "bigint" ? String(element) : formatNumber(element);
}

function columnsOf(data: Numbers | Fields): Column[] {
  if (typeof data === "object" && data?.constructor === Object) {
    return Object.entries(data).map(([name, field]) => {
      const vector = tensorOf(
        typeof field === "object" ? field : [field],
        `the column ${name}`,
        [1],
      );
      return { name, height: vector.shape[0], cell: (row) => cellOf(vector, row) };
    });
  }
  const matrix = tensorOf(data, "the table", [1, 2]);
  const [height, width = 1] = matrix.shape;
  return Array.from({ length: width }, (_, j) => ({
    name: matrix.shape.length === 1 ? "value" : String(j),
    height,
    cell: (row) => cellOf(matrix, row * width + j),
  }));
}

/** Shows a vector, a matrix, or an object with a vector or a number for each column. */
export function table(data: Numbers | Fields, title = ""): void {
  const all = columnsOf(data);
  const height = all.reduce((most, column) => Math.max(most, column.height), 0);
  const columns = all.slice(0, MOST_COLUMNS);
  const rows = Array.from({ length: Math.min(height, MOST_ROWS) }, (_, row) =>
    columns.map((column) => (row < column.height ? column.cell(row) : "")),
  );
  const isCut = rows.length < height || columns.length < all.length;
  const note = isCut
    ? ` (the first ${rows.length} × ${columns.length} of ${height} × ${all.length})`
    : "";
  show({ kind: "table", title: `${title}${note}`, columns: columns.map(({ name }) => name), rows });
}
