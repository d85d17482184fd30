import { TYPE_NAMES } from "../describe.js";
import { EinTypeError, ShapeError } from "../errors.js";
import { checkRank, formatList } from "../shape.js";
import { allocate, writeAll, writeScalar } from "../storage.js";
import { Tensor } from "../tensor.js";
import type { DType } from "../types.js";
import { elementError, naturalDType, toElement } from "./elements.js";
import { isArrayInput, isTypedArray, stridedOf } from "./forms.js";
import { fromStrided } from "./strided.js";
import { dtypeOfTypedArray, toStorage } from "./typed-arrays.js";

/** Converts an array of any form but a JavaScript array. */
export function fromBlock(input: unknown, subject: string, plain?: DType): Tensor | undefined {
  if (isTypedArray(input)) {
    return new Tensor(dtypeOfTypedArray(input), [input.length], toStorage(input, subject));
  }
  const view = stridedOf(input, true);
  return view && fromStrided(view, subject, plain);
}

const at = (subject: string, path: readonly number[]): string =>
  `${subject} at ${formatList(path)}`;

/** The dtype and shape that the first element implies, which all others must share. */
function measure(input: readonly unknown[], subject: string, plain?: DType): [DType, number[]] {
  const shape: number[] = [];
  let first: unknown = input;
  for (; Array.isArray(first); first = first[0]) checkRank(shape.push(first.length));
  const origin = shape.map(() => 0);
  const block = fromBlock(first, at(subject, origin), plain);
  return block ? [block.dtype, [...shape, ...block.shape]] : [plain ?? naturalDType(first), shape];
}

/** Copies nested arrays. Plain numbers become `plain`, if given. */
export function fromNested(input: readonly unknown[], subject: string, plain?: DType): Tensor {
  const [dtype, shape] = measure(input, subject, plain);
  const data = allocate(dtype, shape);
  const path: number[] = [];
  let position = 0;

  const ragged = (found: string): ShapeError => {
    const expected = shape.slice(path.length);
    return new ShapeError(
      "ragged-input",
      `${subject} is ragged: ${formatList(path)} ${found}, but ${formatList(path.map(() => 0))} ` +
        `${expected.length > 0 ? `has shape ${formatList(expected)}` : "is a scalar"}\n` +
        "Pad the rows to one length, or pass a flat array with a vector of offsets.",
    );
  };

  const refusal = (item: unknown): Error => {
    if (path.length === shape.length && isArrayInput(item)) return ragged("is an array");
    if (toElement(naturalDType(item), item) !== undefined && path.length < shape.length) {
      return ragged("is a scalar");
    }
    return elementError(dtype, item, at(subject, path));
  };

  const copyBlock = (item: unknown): void => {
    const block = fromBlock(item, at(subject, path), plain);
    if (!block) throw refusal(item);
    const found = formatList(block.shape);
    if (found !== formatList(shape.slice(path.length))) throw ragged(`has shape ${found}`);
    if (block.dtype !== dtype) {
      throw new EinTypeError(
        "input-type",
        `${at(subject, path)} holds ${TYPE_NAMES[block.dtype]}, but the first element holds ${TYPE_NAMES[dtype]}\n` +
          "Convert it: dtypes are never mixed or promoted.",
      );
    }
    writeAll(data, position, block.data);
    position += block.data.length;
  };

  const copyItems = (items: readonly unknown[]): void => {
    const axis = path.length;
    if (items.length !== shape[axis]) throw ragged(`has length ${items.length}`);
    const holdsScalars = axis === shape.length - 1;
    for (let index = 0; index < shape[axis]; index++) {
      const item = items[index];
      const element = holdsScalars ? toElement(dtype, item) : undefined;
      if (element !== undefined) {
        writeScalar(data, position++, element);
        continue;
      }
      path.push(index);
      if (!(index in items)) throw holeError(at(subject, path));
      if (holdsScalars) throw refusal(item);
      if (Array.isArray(item)) copyItems(item);
      else copyBlock(item);
      path.pop();
    }
  };

  copyItems(input);
  return new Tensor(dtype, shape, data);
}

function holeError(subject: string): EinTypeError {
  return new EinTypeError(
    "invalid-input",
    `${subject} is a hole\nGive every position a value, as in new Array(n).fill(0).`,
  );
}
