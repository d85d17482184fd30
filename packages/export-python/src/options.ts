import { EinTypeError } from "@ein/core";
import { isFreeName } from "./syntax/names.js";

const TARGETS = ["numpy", "torch", "dask"] as const;

/** What `toPython` writes. */
export interface PythonOptions {
  /** The library that the module calls. */
  readonly target: "numpy" | "torch" | "dask";
  /** The name of the module's function: an ASCII identifier that starts with a letter. */
  readonly name: string;
}

const show = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : String(value);

/** Throws unless the options, which may come from plain JavaScript, are valid. */
export function checkOptions(options: PythonOptions): void {
  const refuse = (cause: string, fix: string): never => {
    throw new EinTypeError("bad-option", `${cause}\n${fix}`);
  };
  const example = 'Pass options such as { target: "numpy", name: "matmul" }.';
  if (typeof options !== "object" || options === null)
    refuse(`the options of toPython are ${show(options)}`, example);
  const { target, name, ...others } = options;
  for (const key of Object.keys(others)) refuse(`toPython has no option ${show(key)}`, example);
  if (!TARGETS.includes(target))
    refuse(`the target of toPython is ${show(target)}`, 'Pass "numpy", "torch" or "dask".');
  if (typeof name !== "string" || !/^[A-Za-z]\w*$/.test(name)) {
    refuse(
      `${show(name)} cannot be the name of a Python function`,
      "Pass a name of ASCII letters, digits and underscores that starts with a letter.",
    );
  }
  if (!isFreeName(name))
    refuse(`the name ${show(name)} is taken by Python or the module`, `Try "ein_${name}".`);
}
