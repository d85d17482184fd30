import type { Suite } from "./suite.js";

/** A program, its value, and the relative tolerance if it need not be exact. */
type Case = readonly [build: () => unknown, want: unknown, tolerance?: number];

/** Declares one test for each case. */
export function testCases(suite: Suite, cases: Readonly<Record<string, Case>>): void {
  let joined: unknown[] | undefined;

  /** The results of all the cases from one program, or none if one of them spoils it. */
  function runJoined(): unknown[] {
    try {
      return suite.run(Object.values(cases).map(([build]) => build())) as unknown[];
    } catch {
      return [];
    }
  }

  for (const [at, [name, [build, want, tolerance]]] of Object.entries(cases).entries()) {
    suite.test(name, () => {
      if (suite.traits.slowToCompile) joined ??= runJoined();
      suite.same(joined?.[at] ?? suite.run(build()), want, tolerance);
    });
  }
}
