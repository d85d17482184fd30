import { testBackend } from "@ein/conformance";
import { test } from "vitest";
import { native } from "../src/index.js";
import { compilerNamed } from "./compilers.js";

if (compilerNamed(undefined)) testBackend(native(), { slowToCompile: true });
else test("conformance of native", ({ skip }) => skip("there is no C compiler"));
