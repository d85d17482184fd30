/// <reference types="vite/client" />

/** The label of each example, by its file name. */
export const EXAMPLES: Readonly<Record<string, string>> = {
  mandelbrot: "Mandelbrot",
  heat: "Heat diffusion",
  blur: "Image blur",
  kmeans: "k-means",
  fit: "Curve fitting",
};

/** The label of each syntax, by its folder. */
export const SYNTAXES: Readonly<Record<string, string>> = {
  operators: "Operators",
  methods: "Methods",
};

const SOURCES: Readonly<Record<string, string>> = import.meta.glob<string>("../examples/*/*.ts", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** An example in one syntax. */
export interface Choice {
  readonly example: string;
  readonly syntax: string;
}

/** The name of a choice in the address and in storage. */
export function keyOf({ example, syntax }: Choice): string {
  return `${example}/${syntax}`;
}

/** The choice that a key names. The first example and syntax stand in for unknown ones. */
export function choiceOf(key: string): Choice {
  const [example, syntax] = key.split("/");
  const among = (labels: object, name: string): string =>
    Object.hasOwn(labels, name) ? name : Object.keys(labels)[0];
  return { example: among(EXAMPLES, example), syntax: among(SYNTAXES, syntax) };
}

/** The text of an example before any edit. */
export function originalOf({ example, syntax }: Choice): string {
  return SOURCES[`../examples/${syntax}/${example}.ts`].replaceAll("\r\n", "\n");
}
