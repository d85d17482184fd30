import * as printing from "@ein/compiler/printing";
import { describe, expect, test } from "vitest";
import initWabt from "wabt";
import { primitivesOf, testPrimitives, typesOf } from "../../backend-cpu/test/suites/primitives.js";
import { testStatements } from "../../backend-cpu/test/suites/statements.js";
import { build } from "../src/build.js";
import { encodeModule, listModule } from "../src/encoding/module.js";
import { printModule } from "../src/printing/print-module.js";
import { hasRelaxedSimd } from "../src/relaxed-simd.js";
import { targetFor } from "../src/target.js";

const wabt = await initWabt();
const WABT_FEATURES = { threads: true, simd: true, relaxed_simd: true };

describe.each([1, 3])("on %i threads", (threads) => {
  const relaxedSimd = hasRelaxedSimd();
  const buildOn = (program) => build(program, { sharedMemory: threads > 1, relaxedSimd }, threads);
  if (threads === 1) testPrimitives(targetFor(relaxedSimd), buildOn);
  testStatements(targetFor(relaxedSimd), buildOn);
});

function disassemble(bytes) {
  const module = wabt.readWasm(bytes, WABT_FEATURES);
  module.validate(WABT_FEATURES);
  return module
    .toText({})
    .replaceAll(/ align=\d+| \(type \d+\)|\(;\d+;\)/g, "")
    .split("\n")
    .filter((line) => !line.includes("(type"));
}

describe.each([false, true])("with relaxed SIMD %s", (relaxedSimd) => {
  const target = targetFor(relaxedSimd);
  test.each(typesOf(target))(
    "the bytes for %s in %i lanes are valid and match the listing",
    (dtype, lanes) => {
      const { program } = primitivesOf(target, dtype, lanes);
      const module = printModule(
        program,
        printing.survey(program),
        { sharedMemory: true, relaxedSimd },
        true,
      );
      const listed = wabt.parseWat("listing.wat", listModule(module), WABT_FEATURES).toBinary({});
      expect(disassemble(encodeModule(module))).toEqual(disassemble(listed.buffer));
    },
  );
});
