import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT } from "../workspace/packages.js";
import { run, runner } from "./command.js";

/** Makes a new repository whose one commit is the checkout as it stands, less what git ignores. */
export async function copyCheckout(copy: string): Promise<void> {
  const listed = await runner(process.env)(
    CHECKOUT,
    "git",
    "ls-files",
    "-zco",
    "--exclude-standard",
  );
  for (const file of listed.split("\0")) {
    if (file && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(copy, file));
  }
  await run(copy, "git", "init", "--initial-branch=main");
  await run(copy, "git", "add", ".");
  await run(copy, "git", "commit", "--message=Copy the checkout");
}
