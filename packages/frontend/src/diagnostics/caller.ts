import { EinError } from "@ein/core";
import { embedders } from "../trace/embedder.js";

/** The public function that the user called, which errors name and locate. */
export interface Caller {
  readonly name: string;
  /** The function itself. The frame below its latest call is the user's. */
  readonly entry: (...args: never[]) => unknown;
  /** Where the call was, for errors that arise after it has returned. */
  readonly location?: string;
}

/** The parts of the host that may be missing: not every engine has them, and no browser has Node's. */
const { captureStackTrace } = Error as {
  captureStackTrace?: (target: object, above: Caller["entry"]) => void;
};
const host = globalThis as { process?: { cwd?: () => string } };

/** The call in progress as "sum (src/model.ts:12:19)", or only "sum" if the stack does not say. */
export function locate({ name, entry, location }: Caller): string {
  if (location) return location;
  const site = embedders.map((embedder) => embedder.site()).find(Boolean);
  if (typeof site === "string") return `${name} (${site})`;
  const trace: { stack?: unknown } = {};
  captureStackTrace?.(trace, site ?? entry);
  const frames = typeof trace.stack === "string" ? trace.stack.split("\n") : [];
  for (const frame of frames) {
    const position = positionIn(frame);
    if (position) return `${name} (${shorten(position)})`;
  }
  return name;
}

/** Reads "at f (position)", "at position" and "f@position". Built-in frames have no position. */
function positionIn(frame: string): string | undefined {
  const match =
    /^\s*at .*? \((.+:\d+:\d+)\)$/.exec(frame) ??
    /^\s*at (?:async )?(.+:\d+:\d+)$/.exec(frame) ??
    /@(.+:\d+:\d+)$/.exec(frame);
  return match?.[1];
}

function shorten(position: string): string {
  const path = position.replace(/^file:\/\//, "");
  const folder = host.process?.cwd?.();
  return folder && path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : path;
}

/** The text of an error: the cause, the user's call, and the fix. */
export function message(caller: Caller, cause: string, fix: string): string {
  return `${cause}\n  at ${locate(caller)}\n${fix}`;
}

/** An error of the core, with the user's call added between its cause and its fix. */
export function located(error: unknown, caller: Caller): unknown {
  if (!(error instanceof EinError)) return error;
  const text = error.message.replace("\n", () => `\n  at ${locate(caller)}\n`);
  return Reflect.construct(error.constructor, [error.code, text]);
}
