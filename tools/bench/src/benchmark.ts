/** A row-major array, which `jit` takes as it is. */
export interface Dense<T = Float64Array | Float32Array | Int32Array> {
  readonly data: T;
  readonly shape: readonly number[];
}

/** A row-major array of 32-bit integers. */
export type Ints = Dense<Int32Array>;

/** An argument of a benchmark. A plain number is a count. */
export type Input = Dense | number;

/** The elements of a result in row-major order, or a record of such results. */
type Output = ArrayLike<number> | { readonly [field: string]: ArrayLike<number> };

/** A program to time: in Ein, as plain JavaScript loops, and the inputs that both take. */
export interface Benchmark {
  readonly name: string;
  /** The staged function. Call its `jit` with `argumentsOf(inputs)`. */
  readonly f: (...params: never[]) => object;
  /** The same computation as plain JavaScript loops. */
  readonly loops: (...inputs: never[]) => Output;
  readonly inputs: (...sizes: number[]) => readonly Input[];
  /** Awkward sizes that are quick on any backend. */
  readonly small: readonly number[];
  /** The sizes at scale 1. */
  readonly full: readonly number[];
  /** Each size grows as the scale to this power, so that the work grows as the scale. */
  readonly growth: readonly number[];
  /** The digest of NumPy's result at scale 1. Without it, `loops` gives the reference. */
  readonly digest?: number;
  /** Whether the inputs are 32-bit floats for every runner. */
  readonly singlePrecision?: boolean;
  /** By runner, for peers whose rounding is amplified here, as by a comparison that flips. */
  readonly tolerances?: Readonly<Record<string, number>>;
}

/** Makes a benchmark, and has the compiler check that `loops` takes what `inputs` makes. */
export function benchmark<Inputs extends [Input, ...Input[]]>(
  definition: Omit<Benchmark, "inputs" | "loops"> & {
    readonly inputs: (...sizes: number[]) => Inputs;
    readonly loops: (...inputs: Inputs) => Output;
  },
): Benchmark;
export function benchmark(definition: Benchmark): Benchmark {
  return definition;
}

/** The sizes that give `scale` times the work of the full sizes. */
export function sizesAt({ full, growth }: Benchmark, scale: number): number[] {
  return full.map((size, at) => Math.max(1, Math.round(size * scale ** growth[at])));
}

/** The inputs that give `scale` times the work of the full sizes. */
export function inputsAt(benchmark: Benchmark, scale: number): readonly Input[] {
  return benchmark.inputs(...sizesAt(benchmark, scale));
}

/** Runs a benchmark's plain loops. */
export function runLoops({ loops }: Benchmark, inputs: readonly Input[]): Output {
  return loops(...(inputs as never[]));
}

/** The same inputs with each array of floats rounded to 32 bits. */
export function inSinglePrecision(inputs: readonly Input[]): Input[] {
  return inputs.map((input) =>
    typeof input !== "number" && input.data instanceof Float64Array
      ? { data: new Float32Array(input.data), shape: input.shape }
      : input,
  );
}
