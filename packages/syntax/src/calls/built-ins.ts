/** What JavaScript's own functions do when they meet staged values. They are known by identity. */
import { plain } from "../control/unstaged.js";
import { unaryPlus } from "../numbers/arithmetic.js";
import { truthy } from "../numbers/logic.js";
import { MATHS } from "../numbers/maths.js";
import { toOperand } from "../numbers/operators.js";
import { isScalar, isVector } from "../staging/context.js";
import type { Scalar } from "../staging/frontend.js";
import { requireRepeatable, writable } from "../staging/writes.js";
import { holdsStaged } from "../values/records.js";
import { apply } from "./apply.js";
import { arrayEntries } from "./array-built-ins.js";
import {
  callSite,
  type Entry,
  type Handler,
  making,
  methods,
  onStaged,
  refuse,
} from "./handlers.js";
import { runUserCode } from "./user-code.js";

/** A function of one value, with a form for a staged scalar and an answer for a staged array. */
function onValue(ofScalar: (x: Scalar) => unknown, ofVector?: unknown): Handler {
  return (f, receiver, args) => {
    if (isScalar(args[0])) return ofScalar(args[0]);
    return (isVector(args[0]) ? ofVector : undefined) ?? runUserCode(f, receiver, args);
  };
}

/** The tests of `Number`, which no boolean passes. */
function numberTest(test: (x: Scalar) => unknown): Handler {
  return onValue((x) => x.dtype !== "bool" && test(x.float()), false);
}

function mathsEntries(): Entry[] {
  return MATHS.map(([f, formula]) => {
    const staged: Handler = ({ name, length }, _, args) => {
      const used = ["min", "max", "hypot"].includes(name) ? args : args.slice(0, length);
      return formula(...used.map((arg) => toOperand(`Math.${name}`, arg)));
    };
    return [f, onStaged(staged)];
  });
}

const isWhole = (x: Scalar): Scalar => x.isFinite().and(x.trunc().eq(x));

const changesArgument: Handler = (f, receiver, args) => {
  writable(callSite(), args[0]);
  return runUserCode(f, receiver, args);
};

const differsEachTime: Handler = (f, receiver, args) => {
  requireRepeatable(f.name);
  return runUserCode(f, receiver, args);
};

const takesKey: Handler = (f, receiver, args) =>
  isScalar(args[0]) ? refuse(f) : runUserCode(f, receiver, args);

const changesKey: Handler = (f, receiver, args) =>
  takesKey(f, writable(callSite(), receiver), args);

/** These would take a staged value inside their argument for an object of their own kind. */
const takesContents: Handler = (f, receiver, args) =>
  holdsStaged(args[0]) ? refuse(f) : runUserCode(f, receiver, args);

const calls: Handler = (_, f, [self, ...args]) => apply(f, self, args);

const applies: Handler = (_, f, [self, args]) =>
  apply(f, self, Array.from(plain(callSite(), "spread", args ?? []) as ArrayLike<unknown>));

function entries(): Entry[] {
  const tables = [Map.prototype, Set.prototype, WeakMap.prototype, WeakSet.prototype];
  // biome-ignore format: one family to a line
  return [
    ...mathsEntries(),
    ...arrayEntries(),
    [Number, onValue(unaryPlus)],
    [Boolean, onValue(truthy, true)],
    [Array.isArray, onValue(() => false, true)],
    [Number.isNaN, numberTest((x) => x.isNaN())],
    [Number.isFinite, numberTest((x) => x.isFinite())],
    [Number.isInteger, numberTest(isWhole)],
    [Number.isSafeInteger, numberTest((x) => isWhole(x).and(x.abs().lt(2 ** 53)))],
    ...methods([globalThis], "isNaN", onValue((x) => x.float().isNaN())),
    ...methods([globalThis], "isFinite", onValue((x) => x.float().isFinite())),
    ...methods([Math, Date], "random now", differsEachTime),
    ...methods([JSON, globalThis], "stringify structuredClone", takesContents),
    [Function.prototype.call, calls],
    [Function.prototype.apply, applies],
    [Object.is, onStaged(refuse)],
    ...methods([Object], "keys values entries", making(onStaged(refuse))),
    ...methods([Object], "assign defineProperty defineProperties", changesArgument),
    ...methods([Reflect], "set deleteProperty defineProperty", changesArgument),
    ...methods(tables, "get has", takesKey),
    ...methods(tables, "set add delete clear", changesKey),
  ];
}

let table: Map<unknown, Handler> | undefined;

/** How to call `f`, if it is a built-in that needs care. */
export function builtIn(f: unknown): Handler | undefined {
  table ??= new Map(entries());
  return table.get(f);
}
