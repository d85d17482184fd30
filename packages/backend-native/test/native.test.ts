import { EinTypeError, LimitError, UnsupportedError } from "@ein/core";
import { array, ext, jit, sum, t } from "@ein/frontend";
import { describe, expect, test } from "vitest";
import { allocate, int, loopProgram } from "../../backend-cpu/test/suites/loops.js";
import { build } from "../src/build.js";
import { native } from "../src/index.js";
import { LoadedPrograms } from "../src/runtime/loaded-programs.js";
import { runtimeFor } from "../src/runtime/runtime.js";
import { unitOf } from "../src/toolchain/unit.js";
import { compilerNamed } from "./compilers.js";

const compiler = compilerNamed(undefined);

test("with no compiler, the error says what to install and that wasm() needs none", () => {
  const make = () => native({ cc: "no-such-compiler" });
  expect(make).toThrow(UnsupportedError);
  expect(make).toThrow(
    /tried "no-such-compiler".*\nInstall gcc or clang .* wasm\(\), which needs no compiler/,
  );
});

test.each([
  [{ threads: -1 }, "native() cannot run on -1 threads"],
  [{ cc: 3 }, "the option cc of native() is not the name of a program"],
  [{ compiler: "gcc" }, 'native() has no option "compiler"\nPass { threads, cc }, or nothing.'],
])("refuses the options %j", (options, message) => {
  expect(() => native(options)).toThrow(EinTypeError);
  expect(() => native(options)).toThrow(message);
});

describe.skipIf(!compiler)("with a C compiler", () => {
  test("workers take part in a large sum, whose bits are the same for 1, 2 and 5 threads", () => {
    const data = Float64Array.from({ length: 1_000_003 }, (_, i) => i / 7);
    const helped = () => runtimeFor(compiler).library.tasksRun(1);
    const sums = new Set();
    for (const threads of [1, 2, 5]) {
      const total = jit((x) => sum((i) => x.get(i).sin()), { backend: native({ threads }) });
      const before = helped();
      for (let attempt = 0; attempt < (threads > 1 ? 1000 : 1) && helped() === before; attempt++) {
        sums.add(total(data));
      }
      expect(helped() > before).toBe(threads > 1);
    }
    expect(sums.size).toBe(1);
  });

  test("refuses more memory than the machine has, and then works", () => {
    const program = loopProgram([["i32", 0]], (b, [count]) => {
      b.each({ end: count.value }, () => allocate(b, "f64", int(2 ** 30)));
      return [count];
    });
    const hoard = build(program, compiler, 1);
    expect(() => hoard.run([100_000])).toThrow(LimitError);
    expect(() => hoard.run([100_000])).toThrow(
      "not enough memory for an array of 1073741824 elements",
    );
    expect(hoard.run([0])).toEqual([0]);
  });

  test("stops if an ext detaches an input", () => {
    const input = new Float64Array(100_000);
    const detach = ext([t.float], t.float, (x) => {
      if (input.length > 0) structuredClone(input.buffer, { transfer: [input.buffer] });
      return x;
    });
    const mapped = jit((x) => array((i) => detach(x.get(i))), { backend: native() });
    expect(() => mapped(input)).toThrow(
      expect.objectContaining({
        name: "EinTypeError",
        message: expect.stringContaining("detached or shrank"),
      }),
    );
  });

  test("unloads the program used least recently, unless it is running", () => {
    const { library } = runtimeFor(compiler);
    const closed = [];
    const close = (handle) => closed.push(handle) && library.close(handle);
    const programs = new LoadedPrograms({ ...library, close }, 2);
    const units = [0, 1, 2].map((k) => unitOf(compiler, `int ein_main(void) { return ${k}; }`, []));
    const [first, second] = [programs.get(units[0]), programs.get(units[1])];
    first.running = 1;
    programs.get(units[2]);
    expect(closed).toEqual([second.handle]);
    expect(programs.get(units[0])).toBe(first);
    expect(programs.get(units[1])).not.toBe(second);
  });
});
