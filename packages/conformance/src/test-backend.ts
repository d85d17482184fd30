import type { Backend } from "@ein/core";
import { describe, expect, test } from "vitest";
import { testBuilding } from "./groups/building.js";
import { testExt } from "./groups/ext.js";
import { testGradients } from "./groups/gradients.js";
import { testJit } from "./groups/jit.js";
import { testMistakes } from "./groups/mistakes.js";
import { testNames } from "./groups/names.js";
import { testNumbers } from "./groups/numbers.js";
import { testOperations } from "./groups/operations.js";
import { testOptimisations } from "./groups/optimisations.js";
import { testPrograms } from "./groups/programs.js";
import { testRecords } from "./groups/records.js";
import { testRefusals } from "./groups/refusals.js";
import { testSizeChecks } from "./groups/size-checks.js";
import { testSizes } from "./groups/sizes.js";
import { testVectors } from "./groups/vectors.js";
import { makeSuite, type Suite } from "./harness/suite.js";
import type { BackendTraits } from "./traits.js";

/** Each group is a file of `groups/`. A new part of the language gets a line here. */
const GROUPS: Readonly<Record<string, (suite: Suite) => void>> = {
  programs: testPrograms,
  building: testBuilding,
  vectors: testVectors,
  records: testRecords,
  numbers: testNumbers,
  operations: testOperations,
  optimisations: testOptimisations,
  sizes: testSizes,
  "size checks": testSizeChecks,
  jit: testJit,
  ext: testExt,
  gradients: testGradients,
  names: testNames,
  mistakes: testMistakes,
};

/**
 * Declares the whole suite for one backend. Call it from a vitest file.
 *
 * @example
 * testBackend(myBackend(), { refuses: ["i64"], mathsError: 1e-7 });
 */
export function testBackend<TArray>(
  backend: Backend<TArray>,
  traits: BackendTraits<TArray> = {},
): void {
  const names: string[] = [];
  const suite = makeSuite(backend, traits, names);
  describe(`conformance of ${backend.name}`, () => {
    for (const [title, group] of Object.entries(GROUPS)) describe(title, () => group(suite));
    testRefusals(suite);
    test("every test that the traits name exists, once", () => {
      const named = [...(traits.refusesTests ?? []), ...Object.keys(traits.deviations ?? {})];
      expect(named.filter((name) => !names.includes(name))).toEqual([]);
      expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
    });
  });
}
