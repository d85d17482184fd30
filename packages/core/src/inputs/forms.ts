import { Tensor } from "../tensor.js";
import { isManaged } from "./library-array.js";

/** Any typed array. */
export interface TypedArray extends ArrayLike<number | bigint>, ArrayBufferView {
  readonly [Symbol.toStringTag]: string;
}

/** A view in the style of scijs `ndarray`. Without `stride` it is row-major. */
export interface Strided {
  readonly data: TypedArray | readonly unknown[];
  readonly shape: readonly unknown[];
  readonly stride?: unknown;
  readonly offset?: unknown;
  readonly dtype?: unknown;
}

type Fields = Readonly<Record<PropertyKey, unknown>>;

const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/** Unlike `instanceof`, this also knows the typed arrays of other realms. */
export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && "BYTES_PER_ELEMENT" in value;
}

function isStrided(value: unknown): value is Strided {
  return (
    isObject(value) &&
    (isTypedArray(value.data) || Array.isArray(value.data)) &&
    Array.isArray(value.shape)
  );
}

/**
 * The view behind a Tensor, an `ndarray`, a numjs array or an `ImageData`. A plain object with the
 * fields of an `ImageData` is a record, unless an array `isWanted`.
 */
export function stridedOf(value: unknown, isWanted = false): Strided | undefined {
  if (!isObject(value)) return undefined;

  // A record may have a field named `selection`, but it has no `tolist` method.
  if (typeof value.tolist === "function" && isStrided(value.selection)) return value.selection;
  if (isStrided(value)) return value;
  const isImage = isWanted ? "width" in value : value[Symbol.toStringTag] === "ImageData";
  if (!isImage || !isTypedArray(value.data)) return undefined;
  return { data: value.data, shape: [value.height, value.width, 4] };
}

/** Whether `input` is one array, which tells it from a scalar and from a record. */
export function isArrayInput(input: unknown): boolean {
  return (
    input instanceof Tensor ||
    Array.isArray(input) ||
    isTypedArray(input) ||
    stridedOf(input) !== undefined ||
    isManaged(input)
  );
}
