import type { LoopValue } from "@ein/compiler";
import { Arena, type Plan } from "./arena.js";

/** A memory up to this size is kept for good. */
const KEPT_BYTES = 64 * 2 ** 20;
/** A larger one goes after this long, or this many calls, with no call that uses a quarter of it. */
const IDLE_MS = 2000;
const FIRST_PATIENCE = 16;
const MAX_PATIENCE = 4096;

/**
 * Holds the arena that calls run in. A WebAssembly memory cannot shrink, so the way to give back
 * the memory of a huge call is to drop the arena, once it looks as if no such call will follow.
 */
export class ArenaKeeper {
  arena: Arena | undefined;
  private smallCalls = 0;
  /** It grows each time that small calls end an arena, in case large ones come in between them. */
  private patience = FIRST_PATIENCE;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly shared: boolean) {}

  run(plan: Plan, inputs: readonly LoopValue[]): LoopValue[] {
    // Dropped now and not as the last call ended, when the stack still held the arena.
    if (this.smallCalls >= this.patience) this.drop(Math.min(4 * this.patience, MAX_PATIENCE));
    this.arena ??= new Arena(this.shared);
    const { arena } = this;
    try {
      return arena.run(plan, inputs);
    } finally {
      if (arena.memory.size > KEPT_BYTES && !arena.isBusy) this.review(arena);
    }
  }

  private review({ heap, memory }: Arena): void {
    const wasLarge = heap.peak > memory.size / 4;
    heap.peak = 0;
    if (wasLarge) {
      this.smallCalls = 0;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.drop(FIRST_PATIENCE), IDLE_MS);
      // In a browser a timer is a number, and holds nothing open.
      (this.timer as { unref?(): void }).unref?.();
    } else {
      this.smallCalls++;
    }
  }

  private drop(patience: number): void {
    clearTimeout(this.timer);
    this.arena?.close();
    this.arena = undefined;
    this.smallCalls = 0;
    this.patience = patience;
    promptCollection();
  }
}

/**
 * V8 does not count a shared memory as a reason to collect garbage, so a dropped one could stay for
 * good. It does count an ArrayBuffer, and one that is never touched takes only addresses.
 */
function promptCollection(): void {
  try {
    new ArrayBuffer(2 * KEPT_BYTES);
  } catch {
    // The engine has collected all that it can before it refuses.
  }
}

const keepers = { shared: new ArenaKeeper(true), unshared: new ArenaKeeper(false) };

/** The keeper that all backends with this kind of memory use. */
export function arenaKeeper(shared: boolean): ArenaKeeper {
  return shared ? keepers.shared : keepers.unshared;
}
