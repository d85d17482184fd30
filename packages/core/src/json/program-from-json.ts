import { describeValue } from "../describe.js";
import { EinError, EinTypeError, FormatError } from "../errors.js";
import * as build from "../ir/build.js";
import { PROGRAM_VERSION, type Program } from "../ir/nodes.js";
import { verifyNode } from "../verify/verify-node.js";
import { verifyProgram } from "../verify/verify-program.js";
import { FORMAT } from "./encoding.js";
import { damagedError, Field } from "./field.js";
import { NodeTable, readNode } from "./read-node.js";

function parse(text: string): Field {
  try {
    return new Field(JSON.parse(text.replace(/^\uFEFF/, "")), "");
  } catch (cause) {
    throw damagedError(`it is not JSON (${cause instanceof Error ? cause.message : cause})`, cause);
  }
}

function checkVersion(file: Field): void {
  if (file.get("format").value !== FORMAT) file.get("format").fail(`"${FORMAT}"`);
  const version = file.get("version");
  if (version.value === PROGRAM_VERSION) return;
  if (!Number.isInteger(version.value) || Number(version.value) < PROGRAM_VERSION) {
    version.fail(`${PROGRAM_VERSION}`);
  }
  throw new FormatError(
    "newer-program",
    `the saved program has version ${version.value}, but this release reads up to version ` +
      `${PROGRAM_VERSION}\nUpgrade @ein/core.`,
  );
}

/** Runs a part of the verifier, whose errors here mean that the file is at fault. */
function verified(place: string, verify: () => void): void {
  try {
    verify();
  } catch (cause) {
    if (!(cause instanceof EinError) || cause instanceof FormatError) throw cause;
    const problem = cause.message.split("\n")[0].replace("the program is invalid: ", "");
    throw damagedError(place + problem, cause);
  }
}

/** Reads and verifies what `programToJSON` wrote. A damaged or newer text is a `FormatError`. */
export function programFromJSON(text: string): Program {
  if (typeof text !== "string") {
    throw new EinTypeError(
      "invalid-input",
      `programFromJSON takes a string, but got ${describeValue(text)}\n` +
        'Pass the text itself, as in readFileSync(path, "utf8").',
    );
  }
  const file = parse(text);
  checkVersion(file);
  const table = new NodeTable();
  for (const row of file.get("nodes").list((item) => item)) {
    // Each node is verified at once, because the next may be built from its type.
    verified(`${row.path}: `, () => {
      const node = readNode(row, table);
      verifyNode(node);
      table.nodes.push(node);
    });
  }
  const program = build.program(
    file.get("params").list(table.variable),
    file.get("results").list(table.expr),
    file.get("checks").list(table.expr),
  );
  verified("", () => verifyProgram(program));
  return program;
}
