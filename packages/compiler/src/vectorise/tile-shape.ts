import type { Target } from "../loops/target.js";

/** The part of a result that stays in registers during a reduction. */
export interface TileShape {
  readonly rows: number;
  /** Vectors in each row. */
  readonly columns: number;
}

/** The largest tile that leaves registers for its operands, with this many accumulators an element. */
export function tileShape({ registers, vectorBytes }: Target, accumulators = 1): TileShape {
  const roomy = registers >= 32;
  let rows = roomy ? 6 : vectorBytes > 0 ? 4 : 2;
  let columns = roomy || vectorBytes === 0 ? 4 : 2;
  for (const room = rows * columns; rows * columns * accumulators > room && rows * columns > 1; ) {
    if (rows >= columns) rows = Math.floor(rows / 2);
    else columns /= 2;
  }
  return { rows, columns };
}
