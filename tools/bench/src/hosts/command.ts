import { execFile } from "node:child_process";

/** The time limit of a command that only gets a host ready. */
export const CHECK_SECONDS = 120;

/** A program to run, with no shell. */
export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  /** Changes to the environment. `undefined` unsets a variable. */
  readonly env?: NodeJS.ProcessEnv;
  readonly cwd?: string;
}

/** A command that ran past its time limit, and was killed. */
export class TimeLimitError extends Error {}

/** Gives the last line that a command prints. If it fails, the error has its last complaint. */
export function runCommand(
  { file, args, env, cwd }: Command,
  limitSeconds: number,
): Promise<string> {
  const timeout = Math.ceil(limitSeconds * 1000);
  const options = { cwd, env: { ...process.env, ...env }, timeout, killSignal: "SIGKILL" } as const;
  return new Promise((resolve, reject) => {
    execFile(file, args, options, (error, stdout, stderr) => {
      if (!error) resolve(lastLine(stdout));
      else if (error.code === "ENOENT") reject(new Error(`${file} is not installed`));
      else if (error.killed) reject(new TimeLimitError(`stopped after ${limitSeconds} s`));
      else {
        const ending = error.signal ? `ended by ${error.signal}` : `exit code ${error.code}`;
        reject(new Error(lastLine(stderr) || lastLine(stdout) || ending));
      }
    });
  });
}

function lastLine(text: string): string {
  return text.trim().split("\n").at(-1)?.trim() ?? "";
}
