import { DTYPES, LimitError, ShapeError, Tensor } from "@ein/core";
import { expect, test } from "vitest";
import {
  allocate,
  assertEqual,
  immediate,
  int,
  launch,
  loopProgram,
  register,
  SPECIAL_VALUES,
  vector,
} from "./loops.js";

const INT = ["i32", 0];
const FLOAT = ["f64", 0];
const FLOATS = ["f64", 1];
const range = (length) => Array.from({ length }, (_, k) => k);

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** Gives `apply(xs)[0] + xs[0]` and `apply(xs)`, so that the input has to outlive the call. */
function hostProgram(apply) {
  return loopProgram([FLOATS], (b, [xs]) => {
    const host = { name: "*/", resultTypes: [{ dtype: "f64", rank: 1 }], apply };
    const result = { value: register("r", "f64", 0), shape: [register("n", "i32")] };
    b.emit({ kind: "callHost", host, args: [xs], results: [result] });
    return [b.op("add", b.load(result.value, int(0)), b.load(xs.value, int(0))), result];
  });
}

/** Control flow, memory, errors and calls to the host. */
export function testStatements(target, build) {
  test("passes scalars of every dtype in and out", () => {
    const echo = build(
      loopProgram(
        DTYPES.map((dtype) => [dtype, 0]),
        (_, inputs) => inputs,
      ),
    );
    for (const k of range(16)) {
      const values = DTYPES.map((dtype) => SPECIAL_VALUES[dtype][k]);
      expect(echo.run(values)).toEqual(values);
    }
  });

  test("changes carried values all at once", () => {
    const program = loopProgram([INT], (b, [n]) =>
      b.loop({ end: n.value }, range(6).map(int), (_, [p, q, r, s, t]) => [q, r, p, t, s, p]),
    );
    let state = range(6);
    const rotate = build(program);
    for (const steps of range(8)) {
      expect(rotate.run([steps])).toEqual(state);
      state = [1, 2, 0, 4, 3, 0].map((from) => state[from]);
    }
  });

  test("runs a conditional inside a conditional loop", () => {
    const collatz = loopProgram([INT], (b, [n]) =>
      b.repeat(
        [n.value, int(0)],
        ([x]) => b.op("ne", x, 1),
        ([x, steps]) => [
          ...b.when(b.op("eq", b.op("bitAnd", x, 1), 1), [b.op("shr", x, 1)], () => [
            b.op("add", b.op("mul", x, 3), 1),
          ]),
          b.op("add", steps, 1),
        ],
      ),
    );
    expect([1, 27].map((n) => build(collatz).run([n])[1])).toEqual([0, 111]);
  });

  test("adds an offset to an index, in a buffer that has been advanced", () => {
    const program = loopProgram([FLOATS, INT], (b, [xs, index]) => {
      const buffer = b.op("advance", xs.value, int(target.pointers ? -100_000 : 1));
      return [index.value, int(target.pointers ? 99_999 : -2)].map((at) => {
        const result = register("x", "f64");
        b.emit({ kind: "load", result, buffer, index: at, offset: 3 });
        return result;
      });
    });
    const inputs = [vector("f64", [5, 6, 7, 8]), target.pointers ? 100_000 : -1];
    expect(build(program).run(inputs)).toEqual([8, 7]);
  });

  test.each([3, 100_000])("zeroes a buffer of %i that is used again", (size) => {
    const program = loopProgram([INT], (b, [{ value: n }]) => {
      const last = b.op("sub", n, 1);
      const [state] = b.loop(
        { end: int(5) },
        [allocate(b, "i32", n, { zeroed: true })],
        (_, [old]) => {
          const next = allocate(b, "i32", n, { zeroed: true });
          b.store(next, last, b.op("add", b.op("add", b.load(old, last), b.load(next, last)), 1));
          b.emit({ kind: "free", buffer: old });
          return [next];
        },
      );
      return [{ value: state, shape: [n] }];
    });
    const count = build(program);
    const [[first], [second]] = [count.run([size]), count.run([size])];
    expect(first.data.findIndex(Boolean)).toBe(size - 1);
    expect([first.data.at(-1), second.data.at(-1)]).toEqual([5, 5]);
    expect(first.data.buffer).not.toBe(second.data.buffer);
    expect(first.data.buffer).toBeInstanceOf(ArrayBuffer);
    expect(first.data.buffer.byteLength).toBe(4 * size);
  });

  test("reads a large input that is a view at an odd offset", () => {
    const data = Float32Array.from(range(5001)).subarray(1);
    const program = loopProgram([["f32", 1]], (b, [xs]) =>
      [0, 4999].map((k) => b.load(xs.value, int(k))),
    );
    expect(build(program).run([{ data, shape: [5000] }])).toEqual([1, 5000]);
  });

  test("runs a chain of 100,000 statements", () => {
    const program = loopProgram([INT], (b, [n]) => [
      range(50_000).reduce((x, k) => b.op("bitXor", b.op("mul", x, 3), k), n.value),
    ]);
    expect(build(program).run([1])).toEqual([range(50_000).reduce((x, k) => (x * 3) ^ k, 1)]);
  });

  test("keeps 6,000 inputs alive at once, across a call to itself", () => {
    const host = {
      name: "again",
      resultTypes: [],
      apply: ([first]) => (first === 0 && sum.run(range(6000).map((k) => k + 1)) ? [] : []),
    };
    const program = loopProgram(Array(6000).fill(FLOAT), (b, inputs) => {
      b.emit({ kind: "callHost", host, args: [inputs[0]], results: [] });
      const total = () =>
        inputs.reduce((all, { value }) => b.op("add", all, value), inputs[0].value);
      return b.loop({ end: int(1) }, [immediate("f64", 0)], () => [b.op("add", total(), 0)]);
    });
    const sum = build(program);
    expect(sum.run(range(6000))).toEqual([(6000 * 5999) / 2]);
  });

  test("reports a failed check, and then works", () => {
    const check = build(
      loopProgram([INT, INT], (b, [m, n]) => {
        assertEqual(b, m.value, n.value);
        return [m];
      }),
    );
    const error = thrownBy(() => check.run([3, -4]));
    expect(error).toBeInstanceOf(ShapeError);
    expect(error.message).toBe('index */"k has two sizes: 3 and -4\nMend it.');
    expect(check.run([4, 4])).toEqual([4]);
    expect(check.code()).not.toContain('*/"');
  });

  test("refuses too many elements, and then works", () => {
    const make = build(
      loopProgram([FLOAT], (b, [n]) => [
        { value: allocate(b, "f64", n.value, { zeroed: true }), shape: [int(1)] },
      ]),
    );
    const error = thrownBy(() => make.run([1e12]));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.message).toContain("an array of 1000000000000 elements is past the limit");
    expect([...make.run([1])[0].data]).toEqual([0]);
  });

  test("gives the host copies, and copies what it returns", () => {
    const kept = new Float64Array([10, 20]);
    const call = build(
      hostProgram(([xs]) => {
        xs.data.fill(-1);
        return [new Tensor("f64", [2], kept)];
      }),
    );
    const input = vector("f64", [1, 2, 3]);
    const [sum, result] = call.run([input]);
    expect([sum, [...result.data], [...input.data]]).toEqual([11, [10, 20], [1, 2, 3]]);
    expect(result.data.buffer).not.toBe(kept.buffer);
  });

  test("lets the host call the same program, with larger arrays", () => {
    const call = build(
      hostProgram(([xs]) => {
        const length = xs.shape[0] * 10;
        const inner =
          length > 1e6
            ? 0
            : call.run([{ data: new Float64Array(length).fill(1), shape: [length] }])[0];
        return [new Tensor("f64", [1], Float64Array.of(inner))];
      }),
    );
    expect(call.run([vector("f64", [100])])[0]).toBe(106);
  });

  test.each([new RangeError("mine"), undefined])("passes on a host's %s unchanged", (thrown) => {
    const call = build(
      hostProgram(([xs]) => {
        if (xs.data[0] < 0) throw thrown;
        return [xs];
      }),
    );
    expect(thrownBy(() => call.run([vector("f64", [-1])]))).toBe(thrown);
    expect(call.run([vector("f64", [2])])[0]).toBe(4);
  });

  if (!target.threads) return;

  test("passes 3,000 arguments to a kernel", () => {
    const program = loopProgram([INT], (b, [n]) => {
      const out = allocate(b, "i32", n.value);
      launch(b, n.value, [out, ...range(3000).map(int)], (task, _, [buffer, ...terms]) =>
        b.store(
          buffer,
          task,
          terms.reduce((all, term) => b.op("add", all, term), task),
        ),
      );
      return [{ value: out, shape: [n.value] }];
    });
    const sums = build(program);
    for (const tasks of [1, 7]) {
      expect([...sums.run([tasks])[0].data]).toEqual(range(tasks).map((k) => k + 4_498_500));
    }
  });
}
