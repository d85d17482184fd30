// A module as its caller meets it. serve.py checks on every call that no input is written or shared.
import { interpreter, ShapeError } from "@ein/core";
import { array, fold, int, jit, scatter, sum, t, where, whileLoop, wrap } from "@ein/frontend";
import { expect, test } from "vitest";

const plain = (value) => (Array.isArray(value) ? value.map(plain) : (value.toArray?.() ?? value));
const bump = (v, i) => v.with(i, v.get(i).add(1));
const doubled = (v) => v.map((x) => x.mul(2));

/** Each takes a vector and a count, and would go wrong if the wrong array were written or returned. */
// biome-ignore format: one program to a line
const SHARING = {
  "an input is returned twice": (v, _) => [v, v],
  "a result is returned twice": (v, _) => [doubled(v), doubled(v)],
  "a result is a slice of an input": (v, n) => array((i) => v.get(i), n),
  "a result repeats a row": (v, n) => array(() => doubled(v), n),
  "a result is wrapped data": (_, __) => wrap([1, 2]),
  "a loop of no steps gives its input": (v, n) => fold(v, (_, w) => doubled(w), n.mul(0)),
  "a loop updates an input": (v, n) => fold(v, (i, w) => bump(w, i), n),
  "the first state is read later": (v, n) => [fold(doubled(v), (i, w) => bump(w, i), n), doubled(v)],
  "the first state is read in the loop": (v, n) => fold(doubled(v), (i, w) => w.with(i.add(1), doubled(v).get(i).add(w.get(0))), n),
  "two states start as one array": (v, n) => fold([doubled(v), doubled(v)], (i, [a, b]) => [bump(a, i), bump(b, i.add(1))], n),
  "two states become one array": (v, n) => fold([v, v], (i, [a, b]) => { const c = bump(a, bump(b, i).get(i).int()); return [c, c]; }, n),
  "a state keeps the old value of another": (v, n) => fold([v, v], (i, [a]) => [bump(a, i), a], n),
  "a state keeps the new value of another": (v, n) => fold([v, v], (i, [a, b]) => [a.with(i, bump(b, i).get(0).add(b.get(i))), bump(a, i)], n),
  "states swap": (v, n) => fold([v, doubled(v)], (i, [a, b]) => [b, bump(a, i)], n),
  "a state is reset to an input": (v, n) => fold(v, (i, w) => where(bump(w, i).get(0).gt(1), v, bump(w, i)), n),
  "a read waits across an update": (v, n) => fold([v, 0], (i, [w, x]) => [bump(w, i), x.add(sum((k) => w.get(k)))], n),
  "elements swap": (v, n) => fold(v, (i, w) => w.with(0, w.get(i)).with(i, w.get(0)), n),
  "an array is scattered into itself": (v, n) => fold(v, (_, w) => scatter(w, array((k) => k.add(1).mod(w.size()), w.size()), w, (x, y) => x.add(y)), n),
  "an inner loop updates an outer array": (v, n) => fold(v, (_, w) => { const u = fold(doubled(v), (j, x) => x.with(j, x.get(j).add(w.get(j))), n); return u; }, n),
  "nested loops update one state": (v, n) => fold(v, (i, w) => fold(w, (j, x) => bump(x, i.add(j)), n), n),
  "a sum is read after more is added to it": (v, _) => { const d = doubled(v); return [d.map((x) => x.add(1)), d.map((x) => x.sub(1)), d.map((x) => x.mul(x).add(x))]; },
  "a dead vector meets a larger matrix": (v, _) => { const d = doubled(v); return [sum((i) => d.get(i)), array((i, j) => d.get(i).sub(v.get(j)))]; },
  "the test of a loop updates its state": (v, n) => whileLoop(v, (w) => bump(w, 0).get(n.sub(3)).lt(5), (w) => bump(w, 0)),
};

/** What each expression gives in Python: its value as a list, or its error. */
const attempts = (expressions) => `
def attempt(expression):
    try:
        return np.asarray(eval(expression)).tolist()
    except Exception as error:
        return f"{type(error).__name__}: {error}"
answer = [attempt(expression) for expression in ${JSON.stringify(expressions)}]`;

export function testCalling({ backend, script }) {
  const agrees = (f, ...args) => {
    const on = (backend) => plain(jit(f, { backend })(...args));
    expect(on(backend)).toEqual(on(interpreter()));
  };

  test.each(Object.entries(SHARING))("%s", (_, f) => agrees(f, [1, 2, 3, 4], int(3)));

  test("large wrapped data keeps its bits", () => {
    const data = Float64Array.from({ length: 2000 }, (_, i) => [Math.sin(i), -0, NaN][i % 3]);
    const others = [Float32Array.from(data), Int32Array.from(data, (x) => x * 1e9)];
    const flags = Array.from(data, (x) => x > 0);
    agrees(() => [data, ...others, [...others[1]].map(BigInt), flags].map((x) => wrap(x)));
  });

  test("arguments are converted or refused", () => {
    const program = jit((v, n) => v.map((x) => x.add(n.float()))).program(t.vec(t.float), t.int);
    const cases = {
      "f([0.1, 2], 1)": [1.1, 3],
      "f(np.arange(2), np.int64(1))": [1, 2],
      "f(v=[], n=2.0)": [],
      "f([[1.0]], 1)": "TypeError: v must be 1-D, but has the shape (1, 1)",
      "f([1j], 1)": expect.stringMatching(/^TypeError: v must hold .*float64, but holds .*complex/),
      "f([1.0], True)": expect.stringMatching(/^TypeError: n must hold .*int32, but holds .*bool/),
      "f([1.0], 0.5)": expect.stringMatching(/^ValueError: n holds a fraction/),
      "f([1.0], 2**31)": expect.stringMatching(/^ValueError: n holds .* outside the range of/),
    };
    expect(script(program, attempts(Object.keys(cases)))).toEqual(Object.values(cases));
  });

  test("a size check gives the interpreter's error, whatever the names", () => {
    const odd = '{0} """ \\N{x} {\r';
    const f = (r) => array((i) => r[odd].get(i).add(r.np.get(i)).add(r.device.get(i)));
    const errorOn = (backend) => {
      try {
        return jit(f, { backend })({ [odd]: [1, 2], np: [1], device: [1, 2] });
      } catch (error) {
        return error;
      }
    };
    const [got, wanted] = [backend, interpreter()].map(errorOn);
    expect(got).toBeInstanceOf(ShapeError);
    expect([got.code, got.message]).toEqual(["size-mismatch", wanted.message]);
  });

  test("parameters do not hide what the module needs", () => {
    const f = (np, torch, da, range, device, chunks, _pad, inf) =>
      fold(
        array((i) => np.get(i.sub(1)).add(torch).add(da).add(inf).min(Infinity), device),
        (max, lambda) => lambda.map((x) => x.add(_pad).add(max.add(chunks).float())),
        range,
      );
    agrees(f, [1, 2], 3, 4, int(2), int(3), int(5), 6, 7);
  });
}
