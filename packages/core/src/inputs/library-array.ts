import type { Backend } from "../backend.js";
import { EinTypeError } from "../errors.js";
import type { DType, ValueType } from "../types.js";
import { inputTypeError } from "./elements.js";

const DTYPE_NAMES: ReadonlyMap<string, DType> = new Map([
  ["float64", "f64"],
  ["float32", "f32"],
  ["int32", "i32"],
  ["bool", "bool"],
]);

/** An array that a library manages, as in TensorFlow.js and jax-js. It may be a tracer. */
export interface Managed {
  readonly shape: readonly number[];
  readonly dtype: string;
  dispose(): void;
}

/** Goes by form, as the library's backend may not have been made, or even installed. */
export function isManaged(input: unknown): input is Managed {
  if (typeof input !== "object" || input === null) return false;
  const fields: Partial<Managed> = input;
  return (
    typeof fields.dispose === "function" &&
    typeof fields.dtype === "string" &&
    Array.isArray(fields.shape)
  );
}

/** An input whose elements stay with its library, so only that library's backend can use it. */
export class LibraryInput {
  readonly shape: readonly number[];

  private constructor(
    private readonly array: Managed,
    private readonly subject: string,
    /** The dtype in the program, which may be Float for an array of float32. */
    readonly dtype: DType,
  ) {
    this.shape = [...array.shape];
  }

  /** Takes `input` if it is a library's array, and checks it against any declared type. */
  static from(input: unknown, subject: string, type?: ValueType): LibraryInput | undefined {
    if (!isManaged(input)) return undefined;
    const dtype = DTYPE_NAMES.get(input.dtype);
    if (!dtype) {
      throw new EinTypeError(
        "input-type",
        `${subject} has the dtype ${input.dtype}, which Ein does not have\n` +
          `Cast it to one of ${[...DTYPE_NAMES.keys()].join(", ")}.`,
      );
    }
    const rank = input.shape.length;
    if (!type) return new LibraryInput(input, subject, dtype);
    const fits = type.dtype === dtype || (type.dtype === "f64" && dtype === "f32");
    if (fits && type.rank === rank) return new LibraryInput(input, subject, type.dtype);
    throw inputTypeError(subject, { dtype, rank }, type);
  }

  /** The array itself, if `backend` can take it. */
  on<TArray>(backend: Backend<TArray>): TArray {
    const { array, subject } = this;
    if (!backend.owns?.(array)) {
      throw new EinTypeError(
        "foreign-array",
        `${subject} is an array of a library that the ${backend.name} backend does not run on\n` +
          "Pass that library's backend, as in { backend: tfjs(tf) } or { backend: jax(jaxModule) }, " +
          "or copy the data out with its toTensor.",
      );
    }
    if (DTYPE_NAMES.get(array.dtype) !== this.dtype && backend.precision !== "f32") {
      throw new EinTypeError(
        "input-type",
        `${subject} is an array of ${array.dtype}, where the dtype is Float\n` +
          'Declare it as Float32, or make the backend with { precision: "f32" }.',
      );
    }
    return array as TArray;
  }
}
