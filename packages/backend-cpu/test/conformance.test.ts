import { testBackend } from "@ein/conformance";
import { cpu } from "../src/index.js";

testBackend(cpu());
