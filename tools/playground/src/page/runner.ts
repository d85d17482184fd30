import type { Job, Report } from "../protocol.js";

/**
 * Runs each job in a worker of its own. So a run can always be stopped, and leaves no globals,
 * threads or memory to the next.
 */
export class Runner {
  #worker?: Worker;

  constructor(private readonly onReport: (report: Report) => void) {}

  get isRunning(): boolean {
    return this.#worker !== undefined;
  }

  /** Starts a job, in place of any that is running. */
  start(job: Job): void {
    this.stop();
    const worker = new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
    const receive = (report: Report): void => {
      if (worker !== this.#worker) return;
      if (report.kind === "done" || report.kind === "failure") this.stop();
      this.onReport(report);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Report>) => receive(data));
    worker.addEventListener("error", ({ message }) => {
      receive({
        kind: "failure",
        failure: { message: message ?? "The worker could not be loaded." },
      });
    });
    worker.postMessage(job);
    this.#worker = worker;
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
