import type { DType, ScalarOp } from "@ein/core";

/** A construct of the language that a backend may refuse as a whole. */
export type Construct = "argsort" | "ext" | "reduce" | "scan" | "scatter" | "whileLoop";

/** Something that a backend may refuse: a dtype, a scalar operation or a construct. */
export type Feature = DType | ScalarOp | Construct;

/** How a backend departs from the whole language at full precision. Most need none of these. */
export interface BackendTraits<TArray = unknown> {
  /**
   * What the backend cannot compute. Each must raise `UnsupportedError` in a program made for it.
   * Any other test that uses one must raise that error, and is then skipped, or be right.
   */
  readonly refuses?: readonly Feature[];

  /** The names of tests that must raise `UnsupportedError`, for a refusal that is not a feature. */
  readonly refusesTests?: readonly string[];

  /** Rules that the backend is documented to break: a test's name, and why it is skipped. */
  readonly deviations?: Readonly<Record<string, string>>;

  /** `"f32"` if Floats are computed in single precision. */
  readonly precision?: "f32";

  /** The relative error of `exp`, `sin`, `pow` and the like, if it is more than 4 ulp. */
  readonly mathsError?: number;

  /** Tests on millions of elements, or thousands of operations, use a hundredth of that. */
  readonly slowToRun?: boolean;

  /** Small programs are joined into one, so that there are fewer to compile. */
  readonly slowToCompile?: boolean;

  /** Frees one of the backend's arrays, after `toTensor` has read it. */
  readonly dispose?: (array: TArray) => void;
}
