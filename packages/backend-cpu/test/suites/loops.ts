/** Writes loop IR by hand, for the suites that every printer of loops runs. */
import { STORAGE } from "@ein/core";
import { Builder } from "../../../compiler/src/loops/builder.js";
import { immediate, int, register } from "../../../compiler/src/loops/operands.js";

export { SPECIAL_VALUES } from "../../../conformance/src/groups/special-values.js";
export { immediate, int, register };

/** `inputs` are `[dtype, rank]`. `fill` gives the results, each an operand or a boundary. */
export function loopProgram(inputs, fill) {
  const builder = new Builder();
  const boundaries = inputs.map(([dtype, rank]) => ({
    value: register("*/ \"'`\n", dtype, rank === 0 ? 1 : 0),
    shape: Array.from({ length: rank }, () => register("n", "i32")),
  }));
  const results = fill(builder, boundaries).map((result) =>
    "shape" in result ? result : { value: result, shape: [] },
  );
  builder.emit({ kind: "return", results });
  return { inputs: boundaries, body: builder.block };
}

export function allocate(builder, dtype, length, { zeroed = false } = {}) {
  const result = register("out", dtype, 0);
  builder.emit({
    kind: "allocate",
    result,
    length: length.dtype === "f64" ? length : builder.op("toF64", length),
    zeroed: immediate("bool", zeroed),
  });
  return result;
}

/** `fill` gets the task, the thread and the kernel's own registers for `args`. */
export function launch(builder, tasks, args, fill) {
  const [task, thread] = [register("task", "i32"), register("thread", "i32")];
  const params = args.map(({ dtype, lanes }) => register("param", dtype, lanes));
  const [body] = builder.capture(() => fill(task, thread, params));
  builder.emit({ kind: "launch", kernel: { task, thread, params, body }, tasks, args });
}

export function assertEqual(builder, left, right) {
  const site = { subject: 'index */"k', sources: [], location: "", fix: "Mend it." };
  const condition = builder.op("eq", left, right);
  builder.emit({ kind: "assert", condition, rule: "equal", site, sizes: [left, right] });
}

export function vector(dtype, values) {
  return { data: STORAGE[dtype].from(values), shape: [values.length] };
}
