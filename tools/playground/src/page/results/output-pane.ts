import type { Failure, Position, Report, Stage, Timing } from "../../protocol.js";
import { byId, html } from "../dom.js";
import { tabs } from "../tabs.js";
import { renderOutput } from "./render-output.js";
import { renderTimings } from "./render-timings.js";

const STAGES: Readonly<Record<Stage, string>> = {
  program: "Program",
  loops: "Loops",
  wasm: "WebAssembly",
  javascript: "JavaScript",
};

const HELD = "This example has your edits. Press Run to run it, or Reset to restore it.";
const NOTHING_SHOWN =
  "Show a result with picture, plot or table from @ein/playground, or with console.log.";
const NOTHING_TIMED = "No program ran on the default backend, so there is nothing to time.";

/** The side of the page that shows a run. */
export class OutputPane {
  readonly #openTab = tabs(byId("tabs"), { result: "Result", ...STAGES });
  #timings: Timing[] = [];

  constructor(private readonly goTo: (position: Position) => void) {}

  /** Makes way for a run. */
  begin(): void {
    this.#clear();
    byId("timings").replaceChildren(...renderTimings([]));
    byId("status").textContent = "Running…";
  }

  /** Waits for the user to start a run. */
  hold(): void {
    this.#clear();
    byId("outputs").append(html("p", {}, HELD));
    this.end("Not run");
  }

  openResult(): void {
    this.#openTab("result");
  }

  show(report: Report): void {
    switch (report.kind) {
      case "output":
        byId("outputs").append(renderOutput(report.output));
        break;
      case "listings":
        for (const [stage, text] of Object.entries(report.listings)) byId(stage).textContent = text;
        byId("status").textContent = "Timing…";
        break;
      case "timing":
        this.#timings.push(report.timing);
        byId("timings").replaceChildren(...renderTimings(this.#timings));
        break;
      case "failure":
        this.#fail(report.failure);
        break;
      case "done":
        this.end("Done");
        if (!report.wasTimed) byId("timings").append(html("p", {}, NOTHING_TIMED));
        if (!byId("outputs").hasChildNodes()) byId("outputs").append(html("p", {}, NOTHING_SHOWN));
        break;
      default:
        report satisfies never;
    }
  }

  /** Says how the run ended. */
  end(status: "Done" | "Stopped" | "Failed" | "Not run"): void {
    if (this.#timings.length === 0) byId("timings").replaceChildren();
    byId("status").textContent = status;
  }

  #clear(): void {
    for (const id of ["outputs", "failure", ...Object.keys(STAGES)]) byId(id).replaceChildren();
    this.#timings = [];
  }

  #fail({ message, position }: Failure): void {
    byId("failure").append(html("pre", {}, message));
    if (position) {
      const button = html("button", { type: "button" }, `Go to line ${position.line}`);
      button.addEventListener("click", () => this.goTo(position));
      byId("failure").append(button);
    }
    this.openResult();
    this.end("Failed");
  }
}
