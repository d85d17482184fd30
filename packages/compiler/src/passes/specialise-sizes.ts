import { build, IMPLICIT_SITES, type Program } from "@ein/core";
import { int } from "../graph/terms.js";

/** An axis of a parameter, and the size that a variant of the program is compiled for. */
export interface KnownSize {
  readonly param: number;
  readonly axis: number;
  readonly size: number;
}

/**
 * Fixes some sizes of the inputs. It only states them as checks: `unifySizes` then puts the
 * constants in place of these sizes, and of all that must equal them.
 */
export function specialiseSizes(program: Program, sizes: readonly KnownSize[]): Program {
  if (sizes.length === 0) return program;
  // A variant runs only on these sizes, so the text of the checks is never seen.
  const checks = sizes.map(({ param, axis, size }) =>
    build.check(
      "equal",
      [int(size), build.size(program.params[param], axis)],
      IMPLICIT_SITES.element,
    ),
  );
  return build.program(program.params, program.results, [...checks, ...program.checks]);
}
