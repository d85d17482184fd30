import { testBackend } from "@ein/conformance";
import { closures } from "../src/index.js";

testBackend(closures(), { slowToRun: true });
