import { readFileSync, writeFileSync } from "node:fs";

/** Collects garbage. Array buffers are freed in the background, until the next collection. */
export function collectGarbage(): void {
  globalThis.gc?.();
  globalThis.gc?.();
}

/** Restarts the record of peak memory, where Linux allows it. Elsewhere peaks read high. */
export function forgetPeak(): void {
  try {
    writeFileSync("/proc/self/clear_refs", "5");
  } catch {
    // The peak then includes what it took to make the inputs.
  }
}

/** The most memory that has been resident in this process. */
export function peakBytes(): number {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS * 1024;
  // On Linux, maxRSS starts from the peak of the parent process.
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]) * 1024;
}
