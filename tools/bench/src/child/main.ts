/** The process that makes one measurement. Its argument is a `Request` as JSON. */

import type { Job, Measurement, Request } from "../job.js";
import { probeCalls } from "./probes/calls.js";
import { probeCompile } from "./probes/compile.js";
import { probeLengths, probeTinyCalls } from "./probes/dot.js";
import { probeForms } from "./probes/forms.js";
import { probeGradient } from "./probes/gradient.js";
import { probeProgramSize } from "./probes/program-size.js";

const PROBES: Readonly<Record<Job["probe"], (request: Request) => Promise<Measurement>>> = {
  calls: probeCalls,
  compile: probeCompile,
  "tiny-calls": probeTinyCalls,
  lengths: probeLengths,
  "program-size": probeProgramSize,
  summed: probeGradient,
  gradient: probeGradient,
  "all-gradients": probeGradient,
  forms: probeForms,
};

const request: Request = JSON.parse(process.argv[2]);
try {
  console.log(JSON.stringify(await PROBES[request.probe](request)));
} catch (error) {
  // The last line becomes the note in the report.
  console.error(error, `\n${String(error).split("\n")[0]}`);
  process.exitCode = 1;
}
