import { execFileSync, spawnSync } from "node:child_process";
import { Tensor, tensor } from "@ein/core";
import { describe, expect, test } from "vitest";
import { readNpy, readNpz, writeNpy, writeNpz } from "../src/index.js";

const hasNumPy = spawnSync("python3", ["-c", "import numpy"]).status === 0;

/** Runs a script that reads the bytes `source` and writes the bytes `sink`. */
function python(script, input = new Uint8Array()) {
  const program = [
    "import io, json, sys, numpy as np",
    "source, sink = io.BytesIO(sys.stdin.buffer.read()), io.BytesIO()",
    script,
    "sys.stdout.buffer.write(sink.getvalue())",
  ].join("\n");
  return execFileSync("python3", ["-c", program], { input, maxBuffer: 2 ** 28 });
}

describe.skipIf(!hasNumPy && process.env.CI !== "true")("against python3 with NumPy", () => {
  test.each([false, true])("it loads an archive with compress: %s", (compress) => {
    const record = {
      f64: [[0.1], [-2]],
      f32: Float32Array.of(1.5),
      i32: Int32Array.of(-7),
      i64: [-5n],
      ["__proto__"]: [true, false],
      "温度 😀": { mean: 3 },
      empty: tensor([], [0, 2]),
    };
    const script = `
arrays = np.load(source).items()
sink.write(json.dumps([[n, a.dtype.name, a.shape, a.tolist()] for n, a in arrays]).encode())`;
    expect(JSON.parse(python(script, writeNpz(record, { compress })).toString())).toEqual([
      ["f64", "float64", [2, 1], [[0.1], [-2]]],
      ["f32", "float32", [1], [1.5]],
      ["i32", "int32", [1], [-7]],
      ["i64", "int64", [1], [-5]],
      ["__proto__", "bool", [2], [true, false]],
      ["温度 😀/mean", "float64", [], 3],
      ["empty", "float64", [0, 2], []],
    ]);
  });

  test("it saves the bytes of writeNpy again, for headers of every length", () => {
    const values = [1, 1n, true, Int32Array.of(1), Float32Array.of(1)];
    for (let rank = 2; rank <= 32; rank++) {
      for (const first of [1, 1000]) {
        for (const second of [1, 10, 100]) {
          const shape = [first, second, ...Array(rank - 2).fill(1)];
          values.push(new Tensor("bool", shape, new Uint8Array(first * second)));
        }
      }
    }
    const files = Buffer.concat(values.map((value) => writeNpy(value)));
    const saved = python(`for _ in range(${values.length}): np.save(sink, np.load(source))`, files);
    expect(Buffer.compare(saved, files)).toBe(0);
  });

  test("every float16 widens as it does there", () => {
    const script = `
half = np.arange(65536).astype("u2").view("f2")
np.savez(sink, half=half, single=half.astype("f4"))`;
    const { half, single } = readNpz(python(script));
    expect(half.data.findIndex((value, at) => !Object.is(value, single.data[at]))).toBe(-1);
    expect(half.shape).toEqual([65536]);
  });

  test("a large Fortran array survives its compression and ours", () => {
    const make = "a = np.random.default_rng(1).normal(size=(70, 50, 90)).round(2)\n";
    const { a } = readNpz(python(`${make}np.savez_compressed(sink, a=np.asfortranarray(a))`));
    const compare = `${make}np.save(sink, np.array_equal(np.load(source)["a"], a))`;
    expect(readNpy(python(compare, writeNpz({ a }, { compress: true })))).toBe(true);
  });

  test("more than 65,535 entries go both ways", () => {
    const record = Object.fromEntries(Array.from({ length: 66_000 }, (_, at) => [`n${at}`, at]));
    const script = `
import zipfile
with zipfile.ZipFile(source) as old, zipfile.ZipFile(sink, "w") as new:
    for name in old.namelist(): new.writestr(name, old.read(name))`;
    expect(readNpz(python(script, writeNpz(record)))).toEqual(record);
  });
});
