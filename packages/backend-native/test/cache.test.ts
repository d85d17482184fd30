import { execFile } from "node:child_process";
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { useScripts } from "../../backend-cpu/test/suites/scripts.js";
import { compilerNamed } from "./compilers.js";

const COUNT_ODD = `const backend = ein.native({ threads: 3 });
  const count = ein.sum((i) => i.bitAnd(1), 2e7).eval({ backend });`;
const SCRIPT = `${COUNT_ODD} console.log(count);`;

describe.skipIf(!compilerNamed(undefined))("with a C compiler", () => {
  const runScript = useScripts(["frontend", "backend-native"]);
  let home = "";
  let env = {};
  const filesIn = (folder) =>
    readdirSync(join(home, folder)).map((name) => join(home, folder, name));
  const libraries = () => filesIn("ein").filter((path) => path.endsWith(".so"));

  beforeEach(() => {
    home = mkdtempSync(join(tmpdir(), "ein-cache-"));
    env = { XDG_CACHE_HOME: home, TMPDIR: home };
  });
  afterEach(() => rmSync(home, { recursive: true, force: true }));

  test("a second process builds nothing, and the files are private", () => {
    const inodes = () => libraries().map((path) => statSync(path).ino);
    expect(runScript(SCRIPT, { env })).toBe(1e7);
    const before = inodes();
    expect(runScript(SCRIPT, { env })).toBe(1e7);
    expect(before).toHaveLength(2);
    expect(inodes()).toEqual(before);
    for (const path of [join(home, "ein"), ...filesIn("ein")])
      expect(statSync(path).mode & 0o077).toBe(0);
  });

  test("a damaged entry is rebuilt", () => {
    const damages = [
      (path) => truncateSync(path, 5000),
      (path) => writeFileSync(path, "not a library"),
      (path) => rmSync(`${path}.sum`),
      (path, _, [first]) =>
        ["", ".sum"].map((suffix) => copyFileSync(first + suffix, path + suffix)),
    ];
    runScript(SCRIPT, { env });
    for (const damage of damages) {
      libraries().forEach(damage);
      expect(runScript(SCRIPT, { env })).toBe(1e7);
    }
  });

  test("processes that start together share one cache", async () => {
    const start = () =>
      promisify(execFile)(...runScript.commandFor(SCRIPT), { env: { ...process.env, ...env } });
    const results = await Promise.all([start(), start(), start(), start()]);
    expect(results.map(({ stdout }) => JSON.parse(stdout))).toEqual([1e7, 1e7, 1e7, 1e7]);
    expect(filesIn("ein")).toHaveLength(4);
  });

  test("a folder that others can write to is not used", () => {
    const openUp = (folder) => {
      mkdirSync(join(home, folder), { recursive: true });
      chmodSync(join(home, folder), 0o777);
    };
    openUp("ein");
    expect(runScript(SCRIPT, { env })).toBe(1e7);
    expect(filesIn("ein")).toEqual([]);

    openUp(`ein-${process.geteuid()}`);
    const failure = `try { ${COUNT_ODD} } catch (error) { console.log(JSON.stringify(String(error))); }`;
    expect(runScript(failure, { env })).toMatch(
      /^UnsupportedError: .* is not private\nSet XDG_CACHE_HOME/,
    );
  });

  test("old entries are removed from a full cache", () => {
    mkdirSync(join(home, "ein"), { mode: 0o700 });
    for (let k = 0; k < 2100; k++)
      writeFileSync(join(home, "ein", `${`${k}`.padStart(40, "0")}.so`), "");
    expect(runScript(SCRIPT, { env })).toBe(1e7);
    expect(filesIn("ein")).toHaveLength(1504);
  });

  test("workers that cannot start leave the work to the caller", () => {
    const [header, cc, mark] = ["refuse.h", "cc", "refused"].map((name) => join(home, name));
    writeFileSync(
      header,
      `#define _GNU_SOURCE
      #include <fcntl.h>
      #include <pthread.h>
      #define pthread_create(...) (creat(${JSON.stringify(mark)}, 0600), 11)`,
    );
    const { command } = compilerNamed(undefined);
    writeFileSync(cc, `#!/bin/sh\nexec ${command} -include "${header}" "$@"`, { mode: 0o700 });
    const script = SCRIPT.replace("threads: 3", `threads: 3, cc: ${JSON.stringify(cc)}`);
    expect(runScript(script, { env })).toBe(1e7);
    expect(readdirSync(home)).toContain("refused");
  });

  test("the user's own workers share the pool, and may end before it does", () => {
    const inner = `import(${JSON.stringify(runScript.bundle())}).then((ein) => {
      ${COUNT_ODD} require("node:worker_threads").parentPort.postMessage(count); });`;
    const script = `import { once } from "node:events";
      import { Worker } from "node:worker_threads";
      const start = () => once(new Worker(${JSON.stringify(inner)}, { eval: true, execArgv: [] }), "message");
      const counts = [...(await Promise.all([start(), start()])), await start()];
      console.log(JSON.stringify(counts.flat()));`;
    expect(runScript(script, { env })).toEqual([1e7, 1e7, 1e7]);
  });
});
