/** Where the running code is: in the source, and among the staged conditions and loops. */
import {
  type Callback,
  embed,
  type Operand,
  type Scalar,
  type Tracer,
  type Vector,
} from "./frontend.js";
import { markUncatchable } from "./uncatchable.js";

/**
 * One link in the chain of what is staged around the running code. A `remainder` is the code after
 * a staged jump, as after `if (x < 0) return 0`.
 */
export interface Path {
  readonly parent: Path | undefined;
  readonly kind: "branch" | "remainder" | "loop";
  /** What holds here. The body of an `array` or a reduction has no test. */
  readonly test: Scalar | undefined;
}

interface Context {
  /** "file:line:column" in marked code, or the function that unmarked code called. */
  site: string | Callback | undefined;
  path: Path | undefined;
}

/** The state of tracing. Code that changes it puts it back. */
export const context: Context = { site: undefined, path: undefined };

/** The links from `path` out to `outer`, which is left out. The outermost comes first. */
export function linksOf(path: Path | undefined, outer?: Path): Path[] {
  const links: Path[] = [];
  for (let link = path; link && link !== outer; link = link.parent) links.push(link);
  return links.reverse();
}

/** The tests of some links. */
export function testsOf(links: readonly Path[]): Scalar[] {
  return links.flatMap((link) => link.test ?? []);
}

/** The staged conditions that the running code is under, without those of loops. */
export function conditions(): Scalar[] {
  return testsOf(linksOf(context.path).filter((link) => link.kind !== "loop"));
}

/** The frontend's tracer, which takes error locations and branch conditions from `context`. */
export const tracer: Tracer = embed({ site: () => context.site, conditions });

/** Whether `value` is a staged scalar or vector. */
export function isStaged(value: unknown): value is Scalar | Vector {
  return typeof value === "object" && tracer.isStaged(value);
}

/** Whether `value` is a staged number or boolean. */
export function isScalar(value: unknown): value is Scalar {
  return isStaged(value) && "dtype" in value;
}

/** Whether `value` is a plain number or a staged scalar. */
export function isOperand(value: unknown): value is Operand {
  return typeof value === "number" || isScalar(value);
}

/** Whether `value` is a staged array. */
export function isVector(value: unknown): value is Vector {
  return isStaged(value) && !("dtype" in value);
}

/** Runs `action` with errors pointing at `site`. */
export function at<T>(site: Context["site"], action: () => T): T {
  const outer = context.site;
  context.site = site;
  try {
    return action();
  } finally {
    context.site = outer;
  }
}

/** Runs `action` one link further in. */
export function inside<T>(kind: Path["kind"], test: Scalar | undefined, action: () => T): T {
  const parent = context.path;
  context.path = { parent, kind, test };
  try {
    return action();
  } catch (error) {
    throw markUncatchable(error);
  } finally {
    context.path = parent;
  }
}
