import { describe } from "vitest";
import { testThreads } from "../../backend-cpu/test/suites/threads.js";
import { build } from "../src/build.js";
import { compilerNamed } from "./compilers.js";

const compiler = compilerNamed(undefined);

describe.skipIf(!compiler)("with a C compiler", () =>
  testThreads((program, threads) => build(program, compiler, threads), 2),
);
