import { runInNewContext } from "node:vm";
import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import {
  build,
  EinError,
  FormatError,
  interpreter,
  postOrder,
  printProgram,
  programFromJSON,
  run,
} from "@ein/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CORPUS } from "./corpus.js";
import { structureDamage, textDamage } from "./edits.js";

const FILES = Number(process.env.EIN_DAMAGED_FILES ?? 3000);
const [oracle, ...backends] = [interpreter(), cpu(), wasm({ threads: 1 })];

/** The results, or the `EinError`. Anything else that is thrown is a fault. */
function outcomeOf(program, inputs, backend) {
  try {
    return run(program, inputs, backend);
  } catch (error) {
    if (error instanceof EinError) return error;
    throw error;
  }
}

/** A damaged loop may be valid and endless, which gives `undefined`. */
function within(timeout, action) {
  try {
    return runInNewContext("action()", { action }, { timeout });
  } catch (error) {
    if (error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}

function load(text) {
  try {
    return programFromJSON(text);
  } catch (error) {
    expect(error).toBeInstanceOf(FormatError);
    expect(error.message).toMatch(/^the saved program (is damaged|has version)/);
    return undefined;
  }
}

const operatorsOf = ({ results }) =>
  postOrder(results).flatMap(({ combine }) =>
    combine ? [printProgram(build.program(combine.params, combine.results))] : [],
  );
const ASSOCIATIVE = new Set(CORPUS.flatMap(({ text }) => operatorsOf(programFromJSON(text))));

/** Gives what the interpreter did with the program. */
function compare(program, inputs, listing) {
  const want = within(500, () => outcomeOf(program, inputs, oracle));
  if (want === undefined) return "endless";
  // The optimiser may drop work whose only effect is an error, and may regroup a damaged operator.
  const isDefined =
    !(want instanceof EinError) && operatorsOf(program).every((text) => ASSOCIATIVE.has(text));
  for (const backend of backends) {
    const got = within(60_000, () => outcomeOf(program, inputs, backend));
    expect(got, `${backend.name} hangs on\n${listing}`).toBeDefined();
    if (isDefined) expect(got, `${backend.name} on\n${listing}`).toEqual(want);
  }
  return isDefined ? "compared" : "safe";
}

const title = "a damaged file is refused, or runs safely and as on the interpreter";

test(title, { timeout: 200 * FILES }, () => {
  const counts = { refused: 0, compared: 0, safe: 0, endless: 0 };
  const seen = new Set();
  // A file that survives is damaged further, so the programs drift far from any that Ein writes.
  const sound = [...CORPUS];
  const damages = fc.oneof({ arbitrary: structureDamage, weight: 5 }, textDamage);
  const cases = fc.tuple(fc.noBias(fc.nat()), damages);
  for (const [pick, damage] of fc.sample(cases, { seed: 1, numRuns: FILES })) {
    const parent = sound[pick % 2 ? (pick >> 1) % CORPUS.length : (pick >> 1) % sound.length];
    const text = damage(parent.text);
    const program = load(text);
    if (!program) {
      counts.refused++;
      continue;
    }
    const listing = printProgram(program);
    if (seen.has(listing)) continue;
    seen.add(listing);
    const outcome = compare(program, parent.inputs, listing);
    counts[outcome]++;
    if (outcome !== "endless") sound.push({ text, inputs: parent.inputs });
  }
  expect(counts.refused).toBeGreaterThan(FILES / 2);
  expect(counts.compared).toBeGreaterThan(FILES / 100);
  expect(counts.safe).toBeGreaterThan(0);
});
