import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { executablePath } from "../../../packages/conformance/test/chromium.js";

/** In CI a browser that is missing is a failure and not a skip. */
export const skipsBrowser = !executablePath && process.env.CI !== "true";

/** Builds the page, and serves it as `npm run playground` does and as a plain host would. */
export async function startSite() {
  if (!executablePath) {
    throw new Error("Chromium is not on the PATH. Install it, or set EIN_CHROMIUM.");
  }
  const root = fileURLToPath(new URL("..", import.meta.url));
  const outDir = mkdtempSync(join(tmpdir(), "ein-playground-"));
  const config = { root, logLevel: "error", build: { outDir, reportCompressedSize: false } };
  await build(config);
  const address = { host: "127.0.0.1", port: 0 };
  const isolated = await preview({ ...config, preview: address });
  const plain = await preview({
    ...config,
    configFile: false,
    base: "/some/folder/",
    preview: address,
  });
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic"],
  });
  return {
    browser,
    isolated: isolated.resolvedUrls.local[0],
    plain: plain.resolvedUrls.local[0],
    async close() {
      await Promise.all([browser.close(), isolated.close(), plain.close()]);
      rmSync(outDir, { recursive: true, force: true });
    },
  };
}
