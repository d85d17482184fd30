import { build, type CheckSite, type Program } from "@ein/core";
import { int } from "../graph/terms.js";

/** An axis of a parameter, and the size that a variant of the program is compiled for. */
export interface KnownSize {
  readonly param: number;
  readonly axis: number;
  readonly size: number;
}

const SITE: CheckSite = {
  subject: "an axis of an input",
  sources: ["when it was compiled", "now"],
  location: "",
  fix: "Compile the program again for this size.",
};

/**
 * Fixes some sizes of the inputs. It only states them as checks: `unifySizes` then puts the
 * constants in place of these sizes, and of all that must equal them.
 */
export function specialiseSizes(program: Program, sizes: readonly KnownSize[]): Program {
  if (sizes.length === 0) return program;
  const checks = sizes.map(({ param, axis, size }) =>
    build.check("equal", [int(size), build.size(program.params[param], axis)], SITE),
  );
  return build.program(program.params, program.results, [...checks, ...program.checks]);
}
