import { native } from "@ein/backend-native";
import { test } from "vitest";
import { checkRandomProgram, forRandomTapes } from "../../compiler/test/random/compare.js";
import { compilerNamed } from "./compilers.js";

test.skipIf(!compilerNamed(undefined))(
  "random programs give the interpreter's values",
  { timeout: 0 },
  () => {
    const backends = [native()];
    forRandomTapes({ quick: 10, long: 2000 }, (tape) => checkRandomProgram(tape, backends));
  },
);
