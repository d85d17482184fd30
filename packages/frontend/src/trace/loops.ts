import { stableShapes } from "@ein/compiler/internal";
import { build } from "@ein/core";
import { requireCallback } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { explicitCount } from "../sizes/explicit.js";
import { assumeStable, declareShapes, inferSize } from "../sizes/infer.js";
import { conform, conformScalar, flatten } from "../values/flatten.js";
import { StagedScalar } from "../values/staged-scalar.js";
import { unflatten } from "../values/unflatten.js";
import { withScope } from "./scope.js";
import { callbackNames, indexVariable, placeholder } from "./variables.js";

/** Traces `fold(init, step, count)`. */
export function traceFold(caller: Caller, init: unknown, step: unknown, count: unknown): unknown {
  const usage = "fold(init, (i, acc) => next, count)";
  requireCallback(caller, step, usage);
  const [indexName, stateName] = callbackNames(caller, step, 2, usage);
  const { layout, leaves: inits } = flatten(caller, "the initial value", init);
  const index = indexVariable(indexName);
  const given = count === undefined ? undefined : explicitCount(caller, index, count);
  const { variables: state, value } = placeholder(layout, stateName, "acc");

  const nexts = withScope(caller, { "loop index": [index], accumulator: state }, () =>
    conform(caller, "the result of the step", step(new StagedScalar(index), value()), layout),
  );
  const provable = stableShapes(state, inits, nexts);
  declareShapes(state, provable);
  const shapes = given ? provable : assumeStable(caller, index, state, inits, provable);
  const node = build.fold({
    count: given ?? inferSize(caller, index, "count"),
    inits,
    body: build.lambda([index, ...state], nexts),
    shapes,
  });
  return unflatten(layout, build.outputs(node));
}

/** Traces `whileLoop(init, condition, step)`. */
export function traceWhile(caller: Caller, init: unknown, test: unknown, step: unknown): unknown {
  const usage = "whileLoop(init, (state) => condition, (state) => next)";
  requireCallback(caller, test, usage);
  requireCallback(caller, step, usage);
  const [testName] = callbackNames(caller, test, 1, usage);
  const [stepName] = callbackNames(caller, step, 1, usage);
  const { layout, leaves: inits } = flatten(caller, "the initial value", init);
  const { variables: state, value } = placeholder(layout, stepName ?? testName, "state");

  const results = withScope(caller, { accumulator: state }, () => [
    conformScalar(caller, "the result of the condition", test(value()), "bool"),
    ...conform(caller, "the result of the step", step(value()), layout),
  ]);
  const shapes = stableShapes(state, inits, results.slice(1));
  declareShapes(state, shapes);
  const node = build.whileLoop({ inits, body: build.lambda(state, results), shapes });
  return unflatten(layout, build.outputs(node));
}
