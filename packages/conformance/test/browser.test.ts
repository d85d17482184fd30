import { once } from "node:events";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { RECORD, THREAD } from "../../backend-wasm/src/threads/protocol.js";
import { executablePath } from "./chromium.js";

const ISOLATED = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};
const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'";
const STRICT = { "Content-Security-Policy": POLICY };
const FORBIDDEN = "UnsupportedError code-generation-forbidden";
/** The closed form of the sum of sin i, for i below two million. */
const WAVES = (Math.sin(1e6) * Math.sin(1e6 - 0.5)) / Math.sin(0.5);

/** Builds the page as a user's project would be: from the built packages, with no configuration. */
async function buildPage(root) {
  cpSync(fileURLToPath(new URL("page", import.meta.url)), root, { recursive: true });
  mkdirSync(join(root, "node_modules/@ein"), { recursive: true });
  for (const name of ["frontend", "backend-cpu", "backend-wasm"]) {
    const folder = fileURLToPath(new URL(`../../${name}`, import.meta.url));
    symlinkSync(folder, join(root, "node_modules/@ein", name), "junction");
  }
  await build({ root, configFile: false, logLevel: "error" });
  const [script] = readdirSync(join(root, "dist/assets"));
  const read = (path) => readFileSync(join(root, "dist", path), "utf8");
  return { html: read("index.html"), script: read(`assets/${script}`) };
}

describe.skipIf(!executablePath)("in Chromium, if it is installed", () => {
  let root = "";
  let files = { html: "", script: "" };
  let browser = null;
  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), "ein-page-"));
    files = await buildPage(root);
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  }, 120_000);
  afterAll(async () => {
    await browser?.close();
    rmSync(root, { recursive: true, force: true });
  }, 120_000);

  async function reportOf(headers, expectsHelp) {
    const server = createServer(({ url }, response) => {
      const isScript = url.endsWith(".js");
      response.writeHead(200, {
        ...headers,
        "Content-Type": isScript ? "text/javascript" : "text/html",
      });
      response.end(isScript ? files.script : files.html);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const page = await browser.newPage();
    try {
      const errors = [];
      page.on("pageerror", (error) => errors.push(error));
      const counter = { stride: RECORD, offset: THREAD.tasksRun };
      const query = encodeURIComponent(JSON.stringify({ counter, expectsHelp }));
      await page.goto(`http://127.0.0.1:${server.address().port}/?${query}`);
      const report = await page.evaluate(() => globalThis.report);
      expect(errors).toEqual([]);
      return report;
    } finally {
      await page.close();
      server.closeAllConnections();
      server.close();
    }
  }

  test("the build is minified", () => {
    expect(files.script).not.toContain("canStartWorkers");
    expect(files.script).toContain("wasm-unsafe-eval");
  });

  // biome-ignore format: one page to a line
  test.each([
    ["an isolated page has threads", ISOLATED, { workers: 2, wasHelped: true, cpu: "none" }],
    ["any other page has one thread", {}, { workers: 0, wasHelped: false, cpu: "none" }],
    ["a policy needs to allow only 'wasm-unsafe-eval'", STRICT, { workers: 0, wasHelped: false, cpu: FORBIDDEN }],
    ["workers that a policy forbids are done without", { ...ISOLATED, ...STRICT }, { workers: 2, wasHelped: false, cpu: FORBIDDEN }],
    ["a policy that allows blob: workers has threads", { ...ISOLATED, "Content-Security-Policy": `${POLICY}; worker-src blob:` }, { workers: 2, wasHelped: true, cpu: FORBIDDEN }],
  ])("%s", async (_, headers, expected) => {
    expect(await reportOf(headers, expected.wasHelped)).toEqual({
      sums: [expect.closeTo(WAVES, 8)],
      product: [[17], [39]],
      folded: 15,
      mismatch: "ShapeError size-mismatch",
      ...expected,
    });
  });
});
