// npm runs `prepare` both after an install in a checkout and before it packs a git dependency.
// Only the second needs a build. This is JavaScript because nothing has been compiled yet.
import { execSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { sep } from "node:path";

// biome-ignore lint/suspicious/noUndeclaredEnvVars: turbo never runs this
const startedIn = realpathSync(process.env.INIT_CWD ?? ".");
const isInCheckout = (startedIn + sep).startsWith(realpathSync(".") + sep);
if (!isInCheckout) execSync("npm run prepack", { stdio: "inherit" });
