import { type HostFunction, Tensor, type Value } from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describe, typeName } from "../diagnostics/describe.js";
import type { Callback } from "../diagnostics/parameters.js";
import { type Layout, leafTypes } from "../values/layout.js";
import { fieldsOf } from "../values/records.js";
import { Inputs } from "./inputs.js";
import { toResults } from "./results.js";

/** The user's side of an `ext`. */
export interface Foreign {
  readonly params: readonly Layout[];
  readonly result: Layout;
  readonly f: Callback;
  readonly batched: Callback | undefined;
}

/** Adapts the user's functions, which take and give records, to the leaves of a program. */
export function hostFunction(
  caller: Caller,
  { params, result, f, batched }: Foreign,
): HostFunction {
  const name = f.name || "ext";
  const subject = `the result of ${name}`;
  const apply = (args: readonly Value[]): Value[] => {
    const outputs = new Inputs(caller);
    outputs.readAs(f(...toResults(params, args)), subject, result);
    if (outputs.hasStaged) {
      const fix =
        "An ext function runs on plain values. Return numbers or arrays, or call .eval().";
      throw typeError(caller, "input-type", `${subject} is a staged value`, fix);
    }
    if (outputs.hasLibraryArrays) {
      const fix = "Return plain data, or give the library's form of the function as { batched }.";
      throw typeError(caller, "input-type", `${subject} is a library's array`, fix);
    }
    return outputs.values.map(owned);
  };
  const host = { name, resultTypes: leafTypes(result), apply };
  if (!batched) return host;
  return {
    ...host,
    batched: (args) => batchLeaves(caller, batched(...toResults(params, args)), result),
  };
}

/** The function may hand back one buffer at every call, so its arrays are copied. */
function owned(value: Value): Value {
  if (typeof value !== "object") return value;
  return new Tensor(value.dtype, value.shape, value.data.slice());
}

/** The library's arrays in the result of `batched`. Only the backend can check them. */
function batchLeaves(caller: Caller, value: unknown, layout: Layout): unknown[] {
  if (layout.kind === "scalar") return [value];
  if (layout.kind === "vec") return batchLeaves(caller, value, layout.element);
  const fields = fieldsOf(value, layout);
  if (fields) return layout.fields.flatMap((field, at) => batchLeaves(caller, fields[at], field));
  const cause = `the result of batched must have the fields of ${typeName(layout)}, but is ${describe(value)}`;
  throw typeError(caller, "input-type", cause, "Return one array for each field.");
}
