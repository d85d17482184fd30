import { type Backend, build, type Expr, sizeError, type Value, type ValueType } from "@ein/core";
import {
  isArrayInput,
  LibraryInput,
  naturalDType,
  toValue,
  toValueOfType,
} from "@ein/core/internal";
import { typeError } from "../diagnostics/arguments.js";
import { type Caller, locate, located } from "../diagnostics/caller.js";
import { describe, typeName } from "../diagnostics/describe.js";
import { fieldsSite } from "../sizes/checks.js";
import { conform } from "../values/flatten.js";
import {
  fieldPath,
  type Layout,
  leafPaths,
  leafTypes,
  pathTo,
  plainLayout,
  sharedAxes,
} from "../values/layout.js";
import { classOf, compoundLayout, fieldsOf, isRecord, requireShallow } from "../values/records.js";
import { Staged } from "../values/staged.js";
import { StagedScalar } from "../values/staged-scalar.js";
import { capture } from "./captured.js";

/** Reads the user's data into a list of leaves. Staged values may stand among it. */
export class Inputs {
  /** One for each leaf. Those of staged leaves and of libraries' arrays only hold their places. */
  readonly values: Value[] = [];
  #staged: Map<number, Expr> | undefined;
  #library: Map<number, LibraryInput> | undefined;

  /** With `widens`, a library's float32 array of no declared type is read as Floats. */
  constructor(
    private readonly caller: Caller,
    private readonly widens = false,
  ) {}

  /** Whether anything read was a library's own array. */
  get hasLibraryArrays(): boolean {
    return this.#library !== undefined;
  }

  /** The leaves as `backend` takes them. */
  valuesOn(backend: Backend<unknown>): readonly unknown[] {
    const library = this.#library;
    if (!library) return this.values;
    try {
      return this.values.map((value, at) => library.get(at)?.on(backend) ?? value);
    } catch (error) {
      throw located(error, this.caller);
    }
  }

  /** Whether anything read was a staged value other than a plain constant. */
  get hasStaged(): boolean {
    return this.#staged !== undefined;
  }

  /** The leaves as IR, in which arrays are literals. `layouts` are those of all that was read. */
  leaves(layouts: readonly Layout[]): Expr[] {
    return layouts
      .flatMap((layout) => leafTypes(layout))
      .map(({ dtype }, at) => {
        const array = this.#library?.get(at);
        if (array) return capture(array);
        const value = this.values[at];
        const data =
          typeof value === "object" ? build.literal(value) : build.constant(dtype, value);
        return this.#staged?.get(at) ?? data;
      });
  }

  /** Reads an input of any type, and gives that type. */
  read(input: unknown, name: string, depth = 0, isInInstance = false): Layout {
    if (typeof input === "object" && !ArrayBuffer.isView(input)) {
      if (input instanceof Staged) {
        // An instance is not an input, so one that holds constants is a staged value.
        if (isInInstance || !this.#addConstant(input)) this.#addStaged(input.leaves(this.caller));
        return input.layout;
      }
      const isTuple = Array.isArray(input) && holdsStaged(input);
      if (isTuple || (!isArrayInput(input) && isRecord(input))) {
        requireShallow(this.caller, depth);
        const isInside = isInInstance || (!isTuple && classOf(input) !== null);
        return compoundLayout(input, (field, key) =>
          this.read(field, pathTo(name, key), depth + 1, isInside),
        );
      }
    }
    const value = this.#add(input, name);
    return typeof value === "object"
      ? plainLayout(value.dtype, value.shape.length)
      : plainLayout(naturalDType(value));
  }

  /** Reads an input of a known type. A vector of records is given as a record of arrays. */
  readAs(input: unknown, name: string, layout: Layout): void {
    const start = this.values.length;
    this.#visit(input, name, layout, 0);
    if (this.values.length - start > 1) this.#requireSharedAxes(name, layout, start);
  }

  #visit(input: unknown, name: string, layout: Layout, rank: number): void {
    if (input instanceof Staged) {
      if (rank > 0) {
        const cause = `${name} is a field of a vector of records, so it cannot be staged by itself`;
        const fix = "Build the whole vector: array((i) => ({ x: xs.get(i), y: ys.get(i) })).";
        throw typeError(this.caller, "type-mismatch", cause, fix);
      }
      const isExact = input.layout === layout && this.#addConstant(input);
      if (!isExact) this.#addStaged(conform(this.caller, name, input, layout));
    } else if (layout.kind === "scalar") {
      this.#add(input, name, build.type(layout.dtype, rank));
    } else if (layout.kind === "vec") {
      this.#visit(input, name, layout.element, rank + 1);
    } else {
      const fields = fieldsOf(input, layout);
      if (!fields) {
        const cause = `${name} must have the fields of ${typeName(layout)}, but is ${describe(input)}`;
        const fix = rank > 0 ? "Pass one array for each field." : "Pass exactly those fields.";
        throw typeError(this.caller, "input-type", cause, fix);
      }
      for (const [at, field] of layout.fields.entries()) {
        this.#visit(fields[at], fieldPath(name, layout, at), field, rank);
      }
    }
  }

  #requireSharedAxes(name: string, layout: Layout, start: number): void {
    for (const { first, other, axis } of sharedAxes(layout)) {
      const sizes = [first, other].map((leaf) => {
        const value = this.#library?.get(start + leaf) ?? this.values[start + leaf];
        return typeof value === "object" ? value.shape[axis] : 0;
      });
      if (sizes[0] === sizes[1]) continue;
      const paths = leafPaths(layout, name);
      const site = fieldsSite([paths[first], paths[other]], axis, locate(this.caller));
      throw sizeError("equal", site, sizes);
    }
  }

  #add(input: unknown, name: string, type?: ValueType): Value | LibraryInput {
    try {
      const mayBeManaged = typeof input === "object" && !ArrayBuffer.isView(input);
      const array = mayBeManaged && this.#addLibraryArray(input, name, type);
      if (array) return array;
      const value = type ? toValueOfType(input, type, name) : toValue(input, name);
      this.values.push(value);
      return value;
    } catch (error) {
      throw located(error, this.caller);
    }
  }

  #addLibraryArray(input: unknown, name: string, type?: ValueType): LibraryInput | undefined {
    let array = LibraryInput.from(input, name, type);
    if (!array) return undefined;
    if (this.widens && !type && array.dtype === "f32")
      array = LibraryInput.from(input, name, build.type("f64", array.shape.length)) ?? array;
    this.#library ??= new Map();
    this.#library.set(this.values.push(0) - 1, array);
    return array;
  }

  #addConstant(input: Staged): boolean {
    if (!(input instanceof StagedScalar) || input.constant === undefined) return false;
    this.values.push(input.constant);
    return true;
  }

  #addStaged(leaves: readonly Expr[]): void {
    this.#staged ??= new Map();
    for (const leaf of leaves) this.#staged.set(this.values.push(0) - 1, leaf);
  }
}

/** Whether a JavaScript array is a tuple of staged values, and not data. */
function holdsStaged(array: readonly unknown[]): boolean {
  const parts = new Set<object>([array]);
  for (const part of parts) {
    if (part instanceof Staged) return true;
    if (!Array.isArray(part) && isArrayInput(part)) continue;
    const items: readonly unknown[] = Array.isArray(part) ? part : Object.values(part);
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (item === undefined) return false;
      if (typeof item === "object" && item !== null) parts.add(item);
    }
  }
  return false;
}
