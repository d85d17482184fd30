import { availableParallelism, cpus, totalmem, type } from "node:os";

/** The hardware and the software that a run's figures come from. */
export function describeMachine(versions: readonly string[]): string {
  const processor = cpus()[0]?.model.trim() ?? "an unknown processor";
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return [
    `Hardware: ${processor}, ${availableParallelism()} cores, ${memory}, ${type()} ${process.arch}.`,
    `Software: ${[...new Set([`Node ${process.versions.node}`, ...versions])].join("; ")}.`,
  ].join("\n");
}
