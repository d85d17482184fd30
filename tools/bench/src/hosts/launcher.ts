import type { Outcome, Request } from "../job.js";
import { RUNNERS, type Runner } from "../runners.js";
import { runCommand, TimeLimitError } from "./command.js";
import { type Host, PREPARE, type Workspace } from "./hosts.js";

/** Runs each request in a fresh process. A host gets ready when it is first needed. */
export class Launcher {
  private readonly hosts = new Map<Runner["host"], Host | Error>();

  constructor(
    private readonly workspace: Workspace,
    private readonly limitSeconds: number,
    private readonly prepare: typeof PREPARE = PREPARE,
  ) {}

  /** The software that has run so far. */
  get versions(): string[] {
    return [...this.hosts.values()].flatMap((host) => (host instanceof Error ? [] : host.versions));
  }

  async launch(request: Request): Promise<Outcome> {
    const name = RUNNERS[request.runner].host;
    const host = this.hosts.get(name) ?? (await this.prepare[name](this.workspace).catch(asError));
    this.hosts.set(name, host);
    if (host instanceof Error) return { kind: "skipped", reason: host.message.split("\n")[0] };
    try {
      const answer = await runCommand(host.command(request), this.limitSeconds);
      return { kind: "measured", measurement: JSON.parse(answer) };
    } catch (error) {
      const kind = error instanceof TimeLimitError ? "timed out" : "failed";
      return { kind, reason: asError(error).message };
    }
  }
}

function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}
