import { arrayOperands, type arrays } from "@ein/compiler";
import { UnsupportedError } from "@ein/core";
import { commas, type Expression, prefix } from "../syntax/expression.js";
import { bare, type Line } from "../syntax/lines.js";
import { namesIn } from "../syntax/names.js";
import type { FunctionPrinter } from "./function-printer.js";
import { withReleases } from "./release.js";
import type { Variables } from "./variables.js";

/** CPython compiles no more loops than this inside one another. */
const DEEPEST = 20;

function enter(printer: FunctionPrinter, scope: Variables, block: arrays.Block): Variables {
  if (scope.depth > DEEPEST) {
    throw new UnsupportedError(
      "too-deep-for-python",
      `the program has more than ${DEEPEST} loops inside one another, which Python cannot compile\n` +
        "Merge nested folds into one, or export the inner part as a function of its own.",
    );
  }
  const inner = scope.inner(block);
  printer.statements(inner);
  return inner;
}

/** Whether a statement needs the elements of an array on the host. */
function waits(statement: arrays.Statement): boolean {
  if (statement.kind === "query") return statement.query.op === "read";
  return arrayOperands.blocksOf(statement).some((block) => block.some(waits));
}

/** A `for` or `while` loop, with a variable for each state. */
export function printLoop(
  printer: FunctionPrinter,
  loop: arrays.For | arrays.Repeat,
  scope: Variables,
): void {
  const { dialect, ownership, usage } = printer;
  const { carried } = loop;
  for (const state of carried) {
    const isFree =
      ownership.mayOverwrite(state.init, loop, scope.block) &&
      !carried.some((other) => other !== state && ownership.overlap(other.init, state.init));
    const init = scope.take(state.init);
    const value = ownership.owns(state) && !isFree ? dialect.copy(init) : init;
    scope.bound.set(state.current, scope.assign(state.result, value, "state"));
  }

  if (loop.kind === "for") {
    const count = scope.take(loop.count).text;
    scope.flush();
    const isRead = usage.usesOf(loop.index).length > 0;
    const index = isRead ? printer.names.fresh(loop.index.name, "step") : "_";
    scope.bound.set(loop.index, index);
    const body = withReleases(step(printer, loop, scope));
    scope.lines.push({ text: `for ${index} in range(${count}):`, body });
    return;
  }
  scope.flush();
  const test = enter(printer, scope, loop.test);
  const condition = test.take(loop.condition);
  const stop = { text: `if ${prefix("not", condition).text}:`, body: [{ text: "break" }] };
  const isBare = test.lines.length === 0;
  scope.lines.push({
    text: `while ${isBare ? condition.text : "True"}:`,
    body: withReleases([...(isBare ? [] : [...test.lines, stop]), ...step(printer, loop, scope)]),
  });
}

/** The body of a loop, and then the change of its state. */
function step(
  printer: FunctionPrinter,
  loop: arrays.For | arrays.Repeat,
  scope: Variables,
): readonly Line[] {
  const { dialect, ownership } = printer;
  const { carried } = loop;
  const body = enter(printer, scope, loop.body);
  const changes = carried.flatMap((state) => {
    const isFree =
      ownership.isLocal(state.next, loop.body) &&
      !carried.some((other) => other !== state && ownership.overlap(other.next, state.next));
    let value: Expression = body.take(state.next);
    if (ownership.owns(state) && !isFree) value = dialect.copy(value);
    const name = body.of(state.current).text;
    return name === value.text ? [] : [{ name, value }];
  });

  const readsEarlier = changes.some(({ value }, i) =>
    changes.slice(0, i).some(({ name }) => namesIn(value.text).includes(name)),
  );
  if (readsEarlier) {
    const values = changes.map(({ value }) => value.text);
    body.lines.push({ text: `${commas(changes.map(({ name }) => name))} = ${bare(values)}` });
  } else {
    for (const { name, value } of changes) body.lines.push({ text: `${name} = ${value.text}` });
  }
  // Otherwise each wait would compute all the steps before it again.
  const states = carried.filter(({ current }) => current.kind === "array");
  if (dialect.settle && states.length > 0 && waits(loop))
    body.lines.push({ text: dialect.settle(states.map(({ current }) => body.of(current).text)) });
  return body.lines.length > 0 ? body.lines : [{ text: "pass" }];
}

/** A loop over blocks of an axis, whose results are joined. */
export function printBlocks(printer: FunctionPrinter, loop: arrays.Blocks, scope: Variables): void {
  const { names, dialect, usage } = printer;
  const [count, length] = [scope.of(loop.count).text, scope.of(loop.length).text];
  const [start, size] = [names.fresh("start", ""), names.fresh("size", "")];
  const lists = loop.results.map(() => names.fresh("blocks", ""));
  scope.bound.set(loop.start, start).set(loop.size, size);
  for (const list of lists) scope.lines.push({ text: `${list} = []`, holds: list });

  const body = enter(printer, scope, loop.body);
  for (const [i, list] of lists.entries()) {
    const { text } = body.take(loop.yields[i]);
    body.lines.push({ text: `${list}.append(${text})` });
  }
  scope.lines.push({
    // With no positions it still runs once, which gives the results their other axes.
    text: `for ${start} in range(0, max(${count}, 1), ${length}):`,
    body: [{ text: `${size} = min(${length}, ${count} - ${start})` }, ...withReleases(body.lines)],
  });
  for (const [i, result] of loop.results.entries()) {
    // The list may hold views of what it was made from, so joining it counts as reading that.
    const joined = scope.consume([loop.yields[i]], () => dialect.join(lists[i], 0));
    if (usage.isReadOnce(result)) scope.defer(result, joined, "joined");
    else if (usage.usesOf(result).length > 0) scope.assign(result, joined, "joined");
  }
}
