import type { Job, Report } from "../protocol.js";

// The parser has a top-level await, and a static import would lose a job that came during it.
const loading: Promise<typeof import("./run.js")> = import("./run.js");

const send = (report: Report): void => postMessage(report);

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  try {
    await (await loading).run(data, send);
  } catch (error) {
    send({ kind: "failure", failure: { message: `The playground could not start: ${error}` } });
  }
});
