import { build } from "../src/build.js";
import { TARGET } from "../src/cpu.js";
import { testPrimitives } from "./suites/primitives.js";
import { testStatements } from "./suites/statements.js";

testPrimitives(TARGET, build);
testStatements(TARGET, build);
