/** The functions and methods of plain arrays, where they meet staged values. */
import { select } from "../control/branches.js";
import { plain } from "../control/unstaged.js";
import { extreme, isNatural, rounded } from "../numbers/arithmetic.js";
import { type Truth, truthy } from "../numbers/logic.js";
import { at, isScalar, isStaged, isVector } from "../staging/context.js";
import { type Callback, ein } from "../staging/frontend.js";
import { writable } from "../staging/writes.js";
import { lists } from "../values/records.js";
import { toVector } from "../values/tuples.js";
import { apply } from "./apply.js";
import { ARRAY_METHODS } from "./array-methods.js";
import { overIndices } from "./callbacks.js";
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

const asVector: Handler = (f, receiver, args) => ARRAY_METHODS[f.name](toVector(receiver), ...args);

/** Uses the staged method if `test` holds. Otherwise the method makes a plain array, or a plain answer. */
function asVectorIf(test: (items: unknown, args: readonly unknown[]) => boolean): Handler {
  return (f, receiver, args) => (test(receiver, args) ? asVector : making())(f, receiver, args);
}

function changing(handler: Handler): Handler {
  return (f, receiver, args) => {
    const result = handler(f, writable(callSite(), receiver), args);
    if (Array.isArray(receiver)) lists.add(receiver);
    return result;
  };
}

/** Passes the callback's results through `check`. It may be a built-in, as in `v.map(Math.abs)`. */
function withCallback(check: (site: string, result: unknown) => unknown): Handler {
  return (f, receiver, [callback, ...others]) => {
    const site = callSite();
    function checked(this: unknown, ...args: unknown[]): unknown {
      return check(
        site,
        at(site, () => apply(callback, this, args)),
      );
    }
    return runUserCode(f, receiver, [
      typeof callback === "function" ? checked : callback,
      ...others,
    ]);
  };
}

/** `some` and `every`, whose callback may give staged answers. */
const quantify: Handler = ({ name }, receiver, [callback, self]) => {
  const stopsAt = name === "some";
  let answer: Truth = !stopsAt;
  Array.prototype.some.call(receiver, (...args) => {
    const ask = (): Truth => truthy(apply(callback, self, args));
    const known = (): boolean => stopsAt;
    answer = (stopsAt ? select(answer, known, ask) : select(answer, ask, known)) as Truth;
    return answer === stopsAt;
  });
  return answer;
};

/** `Array.from`, which is `array` if the length is staged. */
const from: Handler = (f, receiver, args) => {
  const [source, callback] = args;
  if (isVector(source)) return callback ? ARRAY_METHODS.map(source, callback) : source;
  const size: unknown = Object(source).length;
  if (!isScalar(size)) return making()(f, receiver, args);
  const element: Callback = (i) => apply(callback, undefined, [undefined, i]);
  const count = isNatural([size]) ? size : extreme("max", rounded("trunc", size), 0);
  return ein.array(...overIndices("Array.from", [element, count]));
};

/** The handlers for arrays and typed arrays. */
export function arrayEntries(): Entry[] {
  const both = [Array.prototype, Object.getPrototypeOf(Int8Array.prototype)];
  const decides = withCallback((site, answer) => plain(site, "callback", answer));
  const maps = withCallback((_, item) => item);
  const holdsScalars = (items: unknown): boolean => Array.isArray(items) && items.some(isScalar);
  const sized: Handler = (f, receiver, args) =>
    (args.length === 1 ? onStaged(refuse) : runUserCode)(f, receiver, args);
  // biome-ignore format: one family to a line
  return [
    [Array, making(sized)],
    [Array.from, from],
    ...methods(both, "push pop shift unshift reverse fill copyWithin set", changing(runUserCode)),
    ...methods(both, "splice", making(changing(runUserCode))),
    ...methods(both, "sort", changing(decides)),
    ...methods(both, "filter toSorted", making(decides)),
    ...methods(both, "find findIndex findLast findLastIndex", decides),
    ...methods(both, "some every", quantify),
    ...methods(both, "map flatMap", making(maps)),
    ...methods(both, "flat toReversed toSpliced", making()),
    ...methods(both, "lastIndexOf", onStaged(refuse)),
    ...methods(both, "at", onStaged(asVector)),
    ...methods(both, "slice", onStaged(asVector, making())),
    ...methods(both, "with", asVectorIf((_, [index]) => isStaged(index))),
    ...methods(both, "concat", asVectorIf((_, parts) => parts.some(isVector))),
    ...methods(both, "indexOf includes", asVectorIf((items, [x]) => isStaged(x) || holdsScalars(items))),
  ];
}
