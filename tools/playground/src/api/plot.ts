import type { Mark, Trace } from "../protocol.js";
import { gridOf, type Numbers, tensorOf } from "./numbers.js";
import { show } from "./show.js";

/** More points than this are thinned evenly, to keep the page quick. */
const MOST_POINTS = 5000;
const MARKS: readonly Mark[] = ["line", "dots", "rings"];

/** Points to draw. */
export interface Series {
  /** The default is 0, 1, 2 and so on. */
  readonly x?: Numbers;
  readonly y: Numbers;
  /** The default is "line". */
  readonly mark?: Mark;
  readonly label?: string;
  /** A number for each point. Points with the same number get the same colour. */
  readonly groups?: Numbers;
}

function tracesOf({ x, y, mark = "line", label = "", groups }: Series): Trace[] {
  if (!MARKS.includes(mark)) {
    throw new TypeError(`there is no mark "${mark}"\nUse one of ${MARKS.join(", ")}.`);
  }
  const ys = gridOf(y, "y", [1]).values;
  const beside = (data: Numbers, name: string): Float64Array => {
    const { values } = gridOf(data, name, [1]);
    if (values.length === ys.length) return values;
    throw new TypeError(
      `${name} has ${values.length} elements and y has ${ys.length}\nPass arrays of one length.`,
    );
  };
  const xs = x && beside(x, "x");
  const keys = groups && beside(groups, "groups");

  const byKey = new Map<number, [number, number][]>();
  const count = Math.min(ys.length, MOST_POINTS);
  for (let n = 0; n < count; n++) {
    const at = Math.floor((n * ys.length) / count);
    const key = keys?.[at] ?? 0;
    const points = byKey.get(key) ?? [];
    points.push([xs?.[at] ?? at, ys[at]]);
    byKey.set(key, points);
  }
  return [...byKey]
    .sort(([a], [b]) => a - b)
    .map(([key, points]) => ({
      label: keys ? `${label} ${key}`.trim() : String(label),
      mark,
      points,
    }));
}

function isSeries(value: unknown): value is Series {
  return typeof value === "object" && value?.constructor === Object;
}

/** Draws a vector as a line, or one or more series on the same axes. */
export function plot(data: Numbers | Series | readonly Series[], title = ""): void {
  const items: readonly unknown[] = Array.isArray(data) ? data : [data];
  const series = items.every(isSeries) ? items : [{ y: tensorOf(data, "the plot", [1]) }];
  show({ kind: "plot", title: String(title), traces: series.flatMap(tracesOf) });
}
