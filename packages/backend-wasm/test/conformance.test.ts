import { testBackend } from "@ein/conformance";
import { wasm } from "../src/index.js";

testBackend(wasm());
