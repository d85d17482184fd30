import { describe } from "vitest";
import { testPrimitives, typesOf } from "../../backend-cpu/test/suites/primitives.js";
import { testStatements } from "../../backend-cpu/test/suites/statements.js";
import { build } from "../src/build.js";
import { targetFor } from "../src/target.js";
import { compilerNamed } from "./compilers.js";

/** Narrower processors than this one, whose code it can run too. */
const OLDER = [
  { flags: ["-march=haswell"], vectorBytes: 32, fusedMultiplyAdd: true },
  { flags: ["-march=x86-64"], vectorBytes: 16, fusedMultiplyAdd: false },
];

for (const name of ["gcc", "clang"]) {
  const compiler = compilerNamed(name);
  if (!compiler) {
    describe.skip(`${name}, which is not installed`, () =>
      testStatements({ threads: true }, build));
    continue;
  }
  describe(name, () => {
    const buildOn = (program) => build(program, compiler, 3);
    testPrimitives(targetFor(compiler.machine), buildOn);
    testStatements(targetFor(compiler.machine), buildOn);
  });
  for (const { flags, ...changes } of OLDER) {
    if (changes.vectorBytes >= compiler.machine.vectorBytes) continue;
    const older = { ...compiler, flags, machine: { ...compiler.machine, ...changes } };
    const target = targetFor(older.machine);
    const vectors = typesOf(target).filter(([, lanes]) => lanes > 1);
    describe(`${name} ${flags}`, () =>
      testPrimitives(target, (program) => build(program, older, 1), vectors));
  }
}
