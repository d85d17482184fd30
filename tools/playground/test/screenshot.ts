/** Retakes the picture in the README, or writes it to the path that is given. */
import { fileURLToPath } from "node:url";
import { startSite } from "./site.js";

const path: string =
  process.argv[1] ?? fileURLToPath(new URL("../../../docs/playground.png", import.meta.url));

const site = await startSite();
try {
  const page = await site.browser.newPage({ viewport: { width: 1360, height: 790 } });
  await page.goto(site.isolated);
  await page.locator("#status", { hasText: "Done" }).waitFor();
  await page.screenshot({ path });
  console.log(`Wrote ${path}`);
} finally {
  await site.close();
}
