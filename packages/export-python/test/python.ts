import { execFileSync, spawn, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { ShapeError, STORAGE, Tensor } from "@ein/core";
import { afterAll, describe, test } from "vitest";
import { toPython } from "../src/index.js";

const PACKAGES = { numpy: ["numpy"], torch: ["numpy", "torch"], dask: ["dask", "distributed"] };
const SERVER = fileURLToPath(new URL("serve.py", import.meta.url));

/** The first `python3` on the path that has a target's packages. `EIN_PYTHON` names another. */
function findPython(target) {
  const probe = `import importlib.util as u; assert all(map(u.find_spec, ${JSON.stringify(PACKAGES[target])}))`;
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "python3"));
  const files = process.env.EIN_PYTHON ? [process.env.EIN_PYTHON] : onPath;
  return files.find((file) => spawnSync(file, ["-c", probe]).status === 0);
}

/** Starts a server on two named pipes, through which calls can be synchronous, as a backend's are. */
function connect(file, target) {
  const folder = mkdtempSync(join(tmpdir(), "ein-python-"));
  const pipes = ["requests", "replies"].map((name) => join(folder, name));
  execFileSync("mkfifo", pipes);
  spawn(file, ["-B", SERVER, target, ...pipes], {
    stdio: ["ignore", "inherit", "inherit"],
  }).unref();
  const [requests, replies] = [openSync(pipes[0], "w"), openSync(pipes[1], "r")];
  rmSync(folder, { recursive: true });
  return { requests, replies };
}

function exchange({ requests, replies }, request) {
  writeFileSync(requests, `${JSON.stringify(request)}\n`);
  const buffer = Buffer.alloc(1 << 16);
  const parts = [];
  while (!parts.at(-1)?.endsWith("\n")) {
    const length = readSync(replies, buffer);
    if (length === 0) throw new Error("Python has stopped");
    parts.push(buffer.toString("latin1", 0, length));
  }
  const { value, code, message, failure } = JSON.parse(parts.join(""));
  if (failure) throw new Error(`${failure}\n${request.source.split("\n\n\n")[1].slice(0, 20_000)}`);
  if (code) throw new ShapeError(code, message);
  return value;
}

function encode(value, { dtype }) {
  const { data, shape } =
    value instanceof Tensor ? value : { data: STORAGE[dtype].of(value), shape: [] };
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  return { dtype, shape, data: bytes.toString("base64") };
}

function decode({ dtype, shape, data }, type) {
  if (dtype !== type.dtype || shape.length !== type.rank)
    throw new Error(`a result is ${dtype}[${shape}], not ${type.dtype} of rank ${type.rank}`);
  const elements = new STORAGE[dtype](new Uint8Array(Buffer.from(data, "base64")).buffer);
  if (shape.length > 0) return new Tensor(dtype, shape, elements);
  return dtype === "bool" ? elements[0] === 1 : elements[0];
}

/**
 * Declares tests that need a target's packages. Without them it declares one test, which is skipped,
 * or fails if CI is true. `suite` gets the interpreter's path, a backend that runs exported
 * modules, and `script`, which runs Python beside a module's `f` and gives its variable `answer`.
 */
export function withPython(target, suite) {
  const file = findPython(target);
  if (!file) {
    const missing = `there is no python3 with ${PACKAGES[target].join(" and ")} on the PATH`;
    test(`on ${target}`, ({ skip }) => {
      if (process.env.CI === "true") throw new Error(missing);
      skip(missing);
    });
    return;
  }
  let connection = null;
  const ask = (request) => {
    connection ??= connect(file, target);
    return exchange(connection, request);
  };
  const backend = {
    name: `exported ${target}`,
    toTensor: (result) => result,
    compile(program) {
      const source = toPython(program, { target, name: "f" });
      const { params, results } = program;
      return {
        explain: () => source,
        run(values) {
          const inputs = values.map((value, at) => encode(value, params[at].type));
          const replies = ask({ source, inputs, count: results.length });
          return replies.map((reply, at) => decode(reply, results[at].type));
        },
      };
    },
  };
  const script = (program, text) =>
    ask({ source: toPython(program, { target, name: "f" }), script: text });
  describe(`on ${target}`, () => {
    afterAll(() => {
      for (const pipe of Object.values(connection ?? {})) closeSync(pipe);
    });
    suite({ file, backend, script });
  });
}
