import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** Runs a program in a folder, and gives what it printed. A failure shows all of its output. */
export type Run = (folder: string, program: string, ...args: string[]) => Promise<string>;

/** A way to run programs with these environment variables and no others. */
export function runner(env: NodeJS.ProcessEnv): Run {
  return async (cwd, program, ...args) => {
    const options = { cwd, env: { ...env, NO_COLOR: "1" }, maxBuffer: 1 << 26 };
    try {
      return (await promisify(execFile)(program, args, options)).stdout.trim();
    } catch (error) {
      const { message, stdout } = error as Error & { stdout?: string };
      throw new Error(`${message}\n${stdout ?? ""}`);
    }
  };
}

/** This process's variables, less any that would lead git back to the checkout or a user's hooks. */
export const ENVIRONMENT: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"))),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_AUTHOR_NAME: "Release check",
  GIT_AUTHOR_EMAIL: "check@example.invalid",
  GIT_COMMITTER_NAME: "Release check",
  GIT_COMMITTER_EMAIL: "check@example.invalid",
};

/** Runs with the user's own registry, to download third-party packages. It never publishes. */
export const run: Run = runner(ENVIRONMENT);
