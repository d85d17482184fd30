import { type Backend, UnsupportedError } from "@ein/core";
import { evaluate, type Float } from "@ein/frontend";
import { expect, type TestContext, test } from "vitest";
import type { BackendTraits, Feature } from "../traits.js";
import { adapt } from "./adapter.js";
import { featuresOf, MATHS } from "./features.js";
import { mapLeaves } from "./plain.js";

/** What a group of tests is written with. */
export interface Suite {
  /** The backend under test, adapted to give Tensors and plain scalars. */
  readonly backend: Backend;
  readonly traits: Omit<BackendTraits, "dispose">;
  /** Declares a test, and holds any `UnsupportedError` in it against the traits. */
  test(name: string, body: () => void): void;
  /** Computes any staged value or record of them. */
  run(value: unknown): unknown;
  /**
   * Compares a result with nested plain values. It must be exact, unless a relative `tolerance` is
   * given, the test has used a maths function, or the backend has lowered its precision.
   */
  same(got: unknown, want: unknown, tolerance?: number): void;
}

const DOUBLE_MATHS_ERROR = 1e-14;
const SINGLE_ERROR = 2e-6;

/** Binds the suite to a backend. The name of each test is added to `names` as it is declared. */
export function makeSuite<TArray>(
  subject: Backend<TArray>,
  traits: BackendTraits<TArray>,
  names: string[],
  declare: (name: string, body: (context: TestContext) => void) => void = test,
): Suite {
  const used = new Set<Feature>();
  const backend = adapt(subject, traits, (program) => {
    for (const feature of featuresOf(program)) used.add(feature);
  });
  const isSingle = traits.precision === "f32";
  const mathsError = Math.max(traits.mathsError ?? 0, isSingle ? SINGLE_ERROR : DOUBLE_MATHS_ERROR);

  function isClose(got: number, want: number, tolerance: number): boolean {
    const isRounded = isSingle && !Number.isInteger(want);
    if (isRounded && Object.is(got, Math.fround(want))) return true;
    const rounding = isRounded ? SINGLE_ERROR : 0;
    const allowed = Math.max(tolerance, rounding) * Math.abs(want);
    return allowed > 0 && Number.isFinite(want) && Math.abs(got - want) <= allowed;
  }

  return {
    backend,
    traits,
    run: (value) => evaluate(value as Float, { backend }),
    same(got, want, tolerance = 0) {
      const allowed = Math.max(tolerance, MATHS.some((op) => used.has(op)) ? mathsError : 0);
      const rounded = mapLeaves(got, want, (x, y) =>
        typeof x === "number" && typeof y === "number" && isClose(x, y, allowed) ? y : x,
      );
      expect(rounded).toEqual(want);
    },
    test(name, body) {
      names.push(name);
      declare(name, ({ skip }) => {
        const deviation = traits.deviations?.[name];
        if (deviation !== undefined) return skip(deviation);
        if (traits.refusesTests?.includes(name)) return expect(body).toThrow(UnsupportedError);
        used.clear();
        try {
          body();
        } catch (error) {
          const refused = traits.refuses?.find((feature) => used.has(feature));
          if (!(error instanceof UnsupportedError) || refused === undefined) throw error;
          skip(`refuses ${refused}`);
        }
      });
    },
  };
}
