import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toPython } from "@ein/export-python";
import { jit, t } from "@ein/frontend";
import { catalogue, named } from "../catalogue.js";

/** Exports a benchmark for NumPy, as the function `exported`, and gives the module's path. */
export function exportBenchmark(name: string, folder: string): string {
  const { f, inputs, small } = named(catalogue, name);
  const types = inputs(...small).map((input) =>
    typeof input === "number" ? t.int : t.array(t.float, input.shape.length),
  );
  const program = jit(f).program(...(types as never[]));
  const path = join(folder, `${name}.py`);
  writeFileSync(path, toPython(program, { target: "numpy", name: "exported" }));
  return path;
}
