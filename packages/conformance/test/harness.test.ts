import { interpreter, tensor, UnsupportedError } from "@ein/core";
import { array, float, int, int64 } from "@ein/frontend";
import { describe, expect, test, vi } from "vitest";
import { makeSuite } from "../src/harness/suite.js";

/** The interpreter, with each result passed through `change`. */
function altered(change, toTensor = (result) => result) {
  const compile = (program) => ({
    run: (inputs) => interpreter().compile(program).run(inputs).map(change),
  });
  return { name: "altered", compile, toTensor };
}

const single = { precision: "f32" };

test.each([
  ["an error of one ulp", {}, 0.1 + 0.2, 0.3],
  ["the wrong zero", {}, 0, -0],
  ["a large number for infinity", single, 3e38, Infinity],
  ["an integer that went through a Float32", single, 2 ** 24, 2 ** 24 + 1],
  ["an error past single precision", single, 0.10001, 0.1],
  ["a missing element", {}, tensor([1]), [1, 2]],
])("%s is a failure", (_, traits, got, want) => {
  expect(() => makeSuite(interpreter(), traits, []).same(got, want)).toThrow("expected");
});

test("a declared error of the maths functions excuses nothing else", () => {
  const { run, same } = makeSuite(
    altered((x) => x * (1 + 1e-8)),
    { mathsError: 1e-7 },
    [],
  );
  expect(() => same(run(float(1).add(1)), 2)).toThrow("expected");
  same(run(float(1).exp()), Math.E);
});

test("a result of the wrong dtype is a failure", () => {
  const { run } = makeSuite(
    altered(() => tensor([0, 1])),
    {},
    [],
  );
  expect(() => run(array((i) => i, 2))).toThrow("the dtype and rank of a result");
});

test("a library's own arrays are read and then freed", () => {
  const dispose = vi.fn();
  const boxed = altered(
    (held) => ({ held }),
    ({ held }) => held,
  );
  const { run, same } = makeSuite(boxed, { dispose }, []);
  same(run(array((i) => i, 2)), [0, 1]);
  expect(dispose.mock.calls).toEqual([[{ held: tensor(Int32Array.of(0, 1)) }]]);
});

describe("a refusal", () => {
  const refusing = altered(() => {
    throw new UnsupportedError("refused", "not here");
  });

  /** Runs the body of a conformance test, and gives the reasons for which it was skipped. */
  function skipsOf(traits, value) {
    const skips = [];
    const declare = (_, body) => body({ skip: (reason) => skips.push(reason) });
    const suite = makeSuite(refusing, traits, [], declare);
    suite.test("a test", () => suite.run(value));
    return skips;
  }

  test("is a skip only if the program uses what is refused", () => {
    expect(skipsOf({ refuses: ["i64"] }, int64(1))).toEqual(["refuses i64"]);
    expect(() => skipsOf({ refuses: ["i64"] }, int(1))).toThrow(UnsupportedError);
  });

  test("passes in a test that is declared to be refused", () => {
    expect(skipsOf({ refusesTests: ["a test"] }, int(1))).toEqual([]);
    expect(() => skipsOf({ refusesTests: ["another"] }, int(1))).toThrow(UnsupportedError);
  });
});
