import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Request } from "../job.js";
import type { Runner } from "../runners.js";
import { CHECK_SECONDS, type Command, runCommand } from "./command.js";
import { exportBenchmark } from "./exported.js";
import { libraryVersion, prepareLibraries } from "./libraries.js";
import { CHILD_SCRIPT } from "./paths.js";
import { findPython } from "./python.js";

/** Unsets what holds OpenBLAS to the kernels of an older processor. */
const NUMPY_ENVIRONMENT = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };

/** A kind of process in which measurements run. */
export interface Host {
  /** The software behind its figures. */
  readonly versions: string;
  command(request: Request): Command;
}

/** What a host may use as it gets ready. */
export interface Workspace {
  /** A folder that is removed after the run. */
  readonly scratch: string;
  announce(message: string): void;
}

/** Gets a host ready, or throws an error that says what is missing. */
export const PREPARE: Readonly<Record<Runner["host"], (workspace: Workspace) => Promise<Host>>> = {
  async node() {
    return {
      versions: `Node ${process.versions.node}`,
      command: (request) => node(process.execPath, request),
    };
  },

  async native({ scratch }) {
    const { native } = await import("@ein/backend-native");
    native();
    return {
      versions: `native built by ${await compilerVersion()}`,
      command: (request) => ({
        ...node(process.execPath, request),
        // With an empty cache of libraries, the first call includes the C compiler.
        env: { XDG_CACHE_HOME: mkdtempSync(join(scratch, "cache-")) },
      }),
    };
  },

  async libraries({ announce }) {
    const file = await prepareLibraries(announce);
    const [jax, tfjs, engine] = ["@jax-js/jax", "@tensorflow/tfjs-core", "node"].map(
      libraryVersion,
    );
    return {
      versions: `jax-js ${jax} and TensorFlow.js ${tfjs} on Node ${engine}`,
      command: (request) => node(file, request),
    };
  },

  async numpy() {
    const python = await findPython();
    const env = NUMPY_ENVIRONMENT;
    return {
      versions: python.versions,
      command: (request) => ({ ...python.measure("numpy", JSON.stringify(request)), env }),
    };
  },

  async exported({ scratch }) {
    const python = await findPython();
    return {
      versions: `exported modules on ${python.versions}`,
      command(request) {
        const module = exportBenchmark(request.benchmark, scratch);
        const command = python.measure("exported", JSON.stringify(request), module);
        return { ...command, env: NUMPY_ENVIRONMENT };
      },
    };
  },

  async c({ scratch }) {
    const python = await findPython();
    const versions = `C built by ${await compilerVersion()}`;
    await runCommand(python.measure("build", scratch), CHECK_SECONDS).catch(() => {
      throw new Error("cc did not build loops.c, which needs gcc or clang with OpenMP");
    });
    // NumPy only makes the inputs here, and its idle threads would spin on the cores.
    // Unbound OpenMP threads can start on one core, and then each barrier takes a time slice.
    const env = { OPENBLAS_NUM_THREADS: "1", OMP_PROC_BIND: "true" };
    return {
      versions,
      command: (request) => ({ ...python.measure("c", JSON.stringify(request), scratch), env }),
    };
  },
};

function node(file: string, request: Request): Command {
  return { file, args: ["--expose-gc", CHILD_SCRIPT, JSON.stringify(request)] };
}

async function compilerVersion(): Promise<string> {
  const first = "(cc --version || gcc --version || clang --version) | head -n 1";
  return runCommand({ file: "sh", args: ["-c", first] }, CHECK_SECONDS);
}
