import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describe } from "../diagnostics/describe.js";
import type { Layout } from "./layout.js";
import { classOf, compoundLayout, isRecord, requireShallow } from "./records.js";

/** What `t.float` and `t.vec(…)` are at run time. */
export class Descriptor {
  constructor(readonly layout: Layout) {}
}

/** The layout that a descriptor, or a tuple or object of them, stands for. */
export function describedLayout(caller: Caller, type: unknown, depth = 0): Layout {
  if (type instanceof Descriptor) return type.layout;
  if (Array.isArray(type) || (isRecord(type) && classOf(type) === null)) {
    requireShallow(caller, depth);
    return compoundLayout(type, (field) => describedLayout(caller, field, depth + 1));
  }
  const fix = "Use t.float, t.int, t.vec(…) and the like, or tuples and objects of them.";
  throw typeError(caller, "invalid-type", `${describe(type)} is not a type`, fix);
}

/** The layouts of a list of parameter types. */
export function describedLayouts(caller: Caller, types: unknown): Layout[] {
  if (Array.isArray(types)) return Array.from(types, (type) => describedLayout(caller, type));
  const cause = `${caller.name} needs a list of parameter types, but got ${describe(types)}`;
  throw typeError(caller, "invalid-type", cause, "Pass a list, as in [t.vec(t.float), t.int].");
}
