import { wasm } from "@ein/backend-wasm";
import { testBackend } from "@ein/conformance";

testBackend(wasm());
