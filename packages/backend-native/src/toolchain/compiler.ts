import { spawnSync } from "node:child_process";
import { UnsupportedError } from "@ein/core";
import { type Machine, machineOf } from "./machine.js";

/** A C compiler that has been found to work. */
export interface Compiler {
  readonly command: string;
  /** The flags that choose the processor. */
  readonly flags: readonly string[];
  /** Its predefined macros, which give its version and each feature of the processor. */
  readonly macros: string;
  readonly machine: Machine;
}

const DEFAULT_COMMANDS = ["cc", "gcc", "clang"];

/** In order of preference. Some compilers for arm64 cannot tell what they are running on. */
const PROCESSOR_FLAGS: readonly (readonly string[])[] =
  process.arch === "x64"
    ? [["-march=native", "-mprefer-vector-width=512"], []]
    : [["-mcpu=native"], []];

const found = new Map<string, Compiler>();

/** Finds `command`, or the system's compiler, or throws `UnsupportedError`. */
export function findCompiler(command: string | undefined): Compiler {
  if (process.platform === "win32") {
    throw new UnsupportedError(
      "unsupported-platform",
      "native() runs on Linux and macOS, not on Windows\nRun it under WSL, or use wasm().",
    );
  }
  const commands = command === undefined ? DEFAULT_COMMANDS : [command];
  for (const candidate of commands) {
    const compiler = found.get(candidate) ?? probe(candidate);
    if (!compiler) continue;
    found.set(candidate, compiler);
    return compiler;
  }
  const tried = commands.map((name) => JSON.stringify(name)).join(", ");
  throw noCompiler(`native() needs a C compiler, and found none that works (it tried ${tried})`);
}

/** The error for a compiler that is missing or incomplete. */
export function noCompiler(cause: string): UnsupportedError {
  return new UnsupportedError(
    "no-c-compiler",
    `${cause}\nInstall gcc or clang (apt install build-essential, or xcode-select --install on ` +
      "macOS), or use wasm(), which needs no compiler.",
  );
}

function probe(command: string): Compiler | undefined {
  for (const flags of PROCESSOR_FLAGS) {
    const { status, stdout: macros } = spawnSync(command, [...flags, "-dM", "-E", "-x", "c", "-"], {
      input: "",
      encoding: "utf8",
      timeout: 60_000,
    });
    if (status !== 0 || !macros.includes("#define __GNUC__ ")) continue;
    return { command, flags, macros, machine: machineOf(macros) };
  }
  return undefined;
}
