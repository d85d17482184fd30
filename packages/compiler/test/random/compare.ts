import { interpreter } from "@ein/core";
import { jit } from "@ein/frontend";
import fc from "fast-check";
import { compileChecked, TARGETS } from "../compile-checked.js";
import { randomProgram } from "./program.js";

/** `min` and `max` may give either zero. */
const same = (x, y) => x === y || Object.is(x, y);

function difference(got, want) {
  if (typeof want !== "object") return same(got, want) ? undefined : `${got}, not ${want}`;
  if (`${got.dtype} ${got.shape}` !== `${want.dtype} ${want.shape}`) {
    return `${got.dtype}[${got.shape}], not ${want.dtype}[${want.shape}]`;
  }
  const at = want.data.findIndex((value, i) => !same(got.data[i], value));
  return at < 0 ? undefined : `${got.data[at]} at ${at} of [${want.shape}], not ${want.data[at]}`;
}

/** Throws unless every pass keeps a random program valid, and each backend agrees on its results. */
export function checkRandomProgram(tape, backends) {
  const { f, args } = randomProgram(tape);
  const oracle = interpreter();
  const verifying = {
    ...oracle,
    compile(program) {
      // Verifying after every pass is the slowest part, so one program in four gets it.
      const target = Object.values(TARGETS)[tape.length % 12];
      if (target) compileChecked(program, target);
      return oracle.compile(program);
    },
  };
  let wanted = [];
  try {
    wanted = jit(f, { backend: verifying })(...args);
  } catch (error) {
    // An array with no rows has no inner size if its rows come from a fold that may resize them.
    const hasEmptyAxis = args.some(({ shape }) => shape?.includes(0));
    if (error.code === "size-mismatch" && hasEmptyAxis) return;
    throw error;
  }
  for (const backend of backends) {
    const results = jit(f, { backend })(...args);
    for (const [position, want] of wanted.entries()) {
      const fault = difference(results[position], want);
      if (fault) throw new Error(`${backend.name}: result ${position} is ${fault}`);
    }
  }
}

/** Checks a property of seeded tapes, and shrinks one that fails. `npm run fuzz` takes the long count. */
export function forRandomTapes({ quick, long }, check) {
  const { FUZZ_RUNS, FUZZ_SEED = 1, MODE } = process.env;
  const numRuns = Number(FUZZ_RUNS ?? (MODE === "fuzz" ? long : quick));
  const tapes = fc.array(fc.noBias(fc.nat(99_999)), { minLength: 20, maxLength: 240, size: "max" });
  fc.assert(fc.property(tapes, check), { numRuns, seed: Number(FUZZ_SEED) });
  return numRuns;
}
