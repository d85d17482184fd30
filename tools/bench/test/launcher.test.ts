import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Launcher } from "../src/hosts/launcher.js";
import { findPython } from "../src/hosts/python.js";

const request = {
  probe: "calls",
  benchmark: "gat",
  runner: "numpy",
  scale: 1,
  sizes: [],
  budgetMs: 1,
};

function launch(command, limitSeconds = 60) {
  const numpy = async () => ({ versions: "a stand-in", command: () => command });
  return new Launcher({}, limitSeconds, { numpy }).launch(request);
}

const script = (source, env) => ({ file: process.execPath, args: ["-e", source], env });

test("the answer is the last line that the child prints", async () => {
  expect(await launch(script(`console.log('a banner\\n{"firstMs":2,"steadyMs":1}')`))).toEqual({
    kind: "measured",
    measurement: { firstMs: 2, steadyMs: 1 },
  });
});

test("a command can unset a variable", async () => {
  vi.stubEnv("BENCH_KEPT", "yes").stubEnv("BENCH_DROPPED", "yes");
  const source = "console.log(JSON.stringify([process.env.BENCH_KEPT, process.env.BENCH_DROPPED]))";
  const { measurement } = await launch(script(source, { BENCH_DROPPED: undefined }));
  vi.unstubAllEnvs();
  expect(measurement).toEqual(["yes", null]);
});

test("a child that fails gives its last complaint", async () => {
  const outcome = await launch(script("console.error('a trace\\nout of memory'); process.exit(1)"));
  expect(outcome).toEqual({ kind: "failed", reason: "out of memory" });
});

test("a child that never ends is stopped", async () => {
  expect(await launch(script("for (;;);"), 0.2)).toEqual({
    kind: "timed out",
    reason: "stopped after 0.2 s",
  });
});

test("a missing program is named", async () => {
  const outcome = await launch({ file: "ein-no-such-program", args: [] });
  expect(outcome.reason).toBe("ein-no-such-program is not installed");
});

test("a host that cannot get ready is tried once, and its jobs are skipped", async () => {
  const numpy = vi.fn().mockRejectedValue(new Error("no NumPy\nmore detail"));
  const launcher = new Launcher({}, 60, { numpy });
  const skipped = { kind: "skipped", reason: "no NumPy" };
  expect([await launcher.launch(request), await launcher.launch(request)]).toEqual([
    skipped,
    skipped,
  ]);
  expect(numpy).toHaveBeenCalledOnce();
  expect(launcher.versions).toEqual([]);
});

test("the Python with the newest NumPy is chosen, wherever it is on the path", async () => {
  const root = mkdtempSync(join(tmpdir(), "ein-bench-test-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const bodies = ["echo no numpy >&2; exit 1", "echo NumPy 2.9", "echo NumPy 2.10", "echo NumPy 1"];
  const folders = bodies.map((body, at) => {
    const folder = join(root, String(at));
    mkdirSync(folder);
    writeFileSync(join(folder, "python3"), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    return folder;
  });
  expect((await findPython(folders.join(delimiter))).versions).toBe("NumPy 2.10");
  await expect(findPython(folders[0])).rejects.toThrow(/no python3 with NumPy.*no numpy/);
});
