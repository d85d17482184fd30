/** What the page and its worker say to each other. */

/** Asks for one run. */
export interface Job {
  readonly source: string;
  readonly image: ImageData;
}

/** How the points of a series are drawn. */
export type Mark = "line" | "dots" | "rings";

/** Points of one colour. */
export interface Trace {
  readonly label: string;
  readonly mark: Mark;
  readonly points: readonly (readonly [x: number, y: number])[];
}

/** Pixels, and for a matrix the values at the two ends of the colour scale. */
export interface Picture {
  readonly kind: "picture";
  readonly title: string;
  readonly pixels: ImageData;
  readonly range?: readonly [number, number];
}

/** Traces on one pair of axes. */
export interface Plot {
  readonly kind: "plot";
  readonly title: string;
  readonly traces: readonly Trace[];
}

/** Formatted cells. */
export interface Table {
  readonly kind: "table";
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Something that a program shows. */
export type Output = Picture | Plot | Table | { readonly kind: "text"; readonly text: string };

/** A place in the user's text. Both numbers count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** An error, and where the user's text caused it. */
export interface Failure {
  readonly message: string;
  readonly position?: Position;
}

/** The stages of compiling a program. */
export type Stage = "program" | "loops" | "wasm" | "javascript";

/** The best time of one call on a backend. */
export interface Timing {
  readonly backend: "wasm" | "cpu";
  readonly milliseconds: number;
}

/** News of a run. "done" and "failure" end it. */
export type Report =
  | { readonly kind: "output"; readonly output: Output }
  | { readonly kind: "listings"; readonly listings: Readonly<Record<Stage, string>> }
  | { readonly kind: "timing"; readonly timing: Timing }
  | { readonly kind: "failure"; readonly failure: Failure }
  | { readonly kind: "done"; readonly wasTimed: boolean };
