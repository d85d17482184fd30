import {
  type Backend,
  type DType,
  EinTypeError,
  type HostFunction,
  type Scalar,
  Tensor,
  type Value,
} from "@ein/core";
import type { ArrayLibrary } from "../arrays/library.js";
import type { ArrayProgram } from "../arrays/nodes.js";
import { printArrays } from "../arrays/print-arrays.js";
import { runArrays } from "../arrays/walker.js";
import type { ArrayOptions } from "../batch/batch.js";
import { lowerToArrays } from "../batch/lower-to-arrays.js";
import { completeLibrary } from "./complete-library.js";
import type { Primitives } from "./primitives.js";
import { requireDTypes } from "./require-dtypes.js";

/** All that a backend adds to the compiler. It computes on `A`s. */
export interface ArrayBackendOptions<A> extends ArrayOptions {
  /** For messages. */
  readonly name: string;
  readonly library: Primitives<A>;
  /** The dtypes that the library does not have. */
  readonly lacks?: readonly DType[];
  /** The options that the user gave, unchecked: nothing, or `{ precision }`. */
  readonly options?: unknown;
}

/** Lets users pass and get the library's own arrays, `TArray`s, which may or may not be `A`s. */
export interface ArrayExchange<A, TArray> {
  /** Whether this is one of the library's arrays. */
  owns(array: object): boolean;
  /**
   * A user's array as an `A`, or `undefined` unless it has this dtype. Ein disposes of the `A`, and
   * that must leave the user's array usable.
   */
  borrow(array: TArray, dtype: DType): A | undefined;
  /**
   * The results for the user. One of rank 0 may become a JavaScript scalar. Ein disposes of `arrays`
   * afterwards, and that must leave the results usable.
   */
  publish(arrays: readonly A[]): Value<TArray>[];
  /** Copies a user's array to the host. */
  toTensor(array: TArray): Tensor;
  /** Calls the batched form of an `ext`, and gives what `take` makes of its results. */
  callBatched(
    f: (args: readonly TArray[]) => readonly unknown[],
    args: readonly A[],
    take: (results: readonly unknown[]) => A[],
    resultRanks: readonly number[],
  ): A[];
}

/** Makes a backend from a library's primitives, which takes and gives the library's own arrays. */
export function arrayBackend<A, TArray>(
  spec: ArrayBackendOptions<A> & ArrayExchange<A, TArray>,
): Backend<TArray>;
/** Makes a backend from a library's primitives, which takes and gives Tensors. */
export function arrayBackend<A>(spec: ArrayBackendOptions<A>): Backend;
export function arrayBackend<A, TArray>(
  spec: ArrayBackendOptions<A> | (ArrayBackendOptions<A> & ArrayExchange<A, TArray>),
): Backend<TArray | Tensor> {
  const { name, blockElements } = spec;
  const exchange = "publish" in spec ? spec : undefined;
  const isSingle = readPrecision(name, spec.options) === "f32";
  const lacks = (spec.lacks ?? []).filter((dtype) => !isSingle || dtype !== "f64");
  const library: ArrayLibrary<A> = {
    ...completeLibrary(spec.library, isSingle),
    ...(exchange && { callBatched }),
  };

  function borrow(value: unknown, dtype: DType): A | undefined {
    const stored = isSingle && dtype === "f64" ? "f32" : dtype;
    const isOwn = typeof value === "object" && value !== null && exchange?.owns(value);
    return isOwn ? exchange?.borrow(value as TArray, stored) : undefined;
  }

  function callBatched(host: HostFunction, args: readonly A[], batchRank: number): A[] {
    const take = (results: readonly unknown[]): A[] => {
      const arrays = host.resultTypes.map(({ dtype }, at) => borrow(results[at], dtype));
      if (arrays.every((array): array is A => array !== undefined)) return arrays;
      for (const array of arrays) if (array !== undefined) library.dispose?.(array);
      const { dtype } = host.resultTypes[arrays.indexOf(undefined)];
      throw new EinTypeError(
        "batched-result",
        `the batched form of ${host.name} did not give a ${name} array of dtype ${dtype}\n` +
          "Return the library's own array, cast to the dtype of the result type.",
      );
    };
    const ranks = host.resultTypes.map(({ rank }) => batchRank + rank);
    return exchange?.callBatched((arrays) => host.batched?.(arrays) ?? [], args, take, ranks) ?? [];
  }

  function run(
    calls: ArrayProgram,
    inputs: readonly Value<Tensor | TArray>[],
  ): Value<Tensor | TArray>[] {
    const held: A[] = [];
    const bring = (input: Value<Tensor | TArray>, at: number): A | Scalar => {
      const { kind, dtype, name: param } = calls.inputs[at];
      if (kind === "host" && typeof input !== "object") return input as Scalar;
      const array =
        typeof input !== "object"
          ? library.full(dtype, [], input as Scalar)
          : input instanceof Tensor
            ? library.fromTensor(input)
            : borrow(input, dtype);
      if (array === undefined) {
        throw new EinTypeError(
          "input-type",
          `the input ${param} is not a ${name} array of dtype ${dtype}\nPass one, or cast it.`,
        );
      }
      held.push(array);
      return kind === "host" ? library.toTensor(array, dtype).get() : array;
    };
    try {
      const results = runArrays(calls, library, inputs.map(bring));
      held.push(...results);
      return (
        exchange?.publish(results) ??
        results.map((array, at) => toValue(library, array, calls.results[at].dtype))
      );
    } finally {
      for (const array of held) library.dispose?.(array);
    }
  }

  return {
    name,
    ...(isSingle && { precision: "f32" }),
    ...(exchange && { owns: exchange.owns }),
    toTensor: (result) => exchange?.toTensor(result as TArray) ?? (result as Tensor),
    compile(program) {
      const calls = lowerToArrays(program, { blockElements });
      requireDTypes(calls, name, lacks);
      return { run: (inputs) => run(calls, inputs), explain: () => printArrays(calls) };
    },
  };
}

/** A copy, since the library's array may share memory with an input. */
function toValue<A>(library: ArrayLibrary<A>, array: A, dtype: DType): Value {
  const tensor = library.toTensor(array, dtype);
  return tensor.shape.length === 0
    ? tensor.get()
    : new Tensor(dtype, tensor.shape, tensor.data.slice());
}

function readPrecision(name: string, options: unknown = {}): unknown {
  const isValid = ([key, value]: [string, unknown]): boolean =>
    key === "precision" && (value === "f32" || value === undefined);
  if (typeof options === "object" && options !== null && Object.entries(options).every(isValid))
    return Reflect.get(options, "precision");
  throw new EinTypeError(
    "bad-option",
    `the only option of the ${name} backend is { precision: "f32" }\nPass that, or no options.`,
  );
}
