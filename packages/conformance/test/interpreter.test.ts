import { testBackend } from "@ein/conformance";
import { interpreter } from "@ein/core";

testBackend(interpreter(), { slowToRun: true });
