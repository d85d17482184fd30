import { HEAP_START } from "../printing/layout.js";
import type { Memory } from "./memory.js";

/** A cache line. Each block is a whole number of them, and its size is in the one before it. */
const LINE = 64;

interface Gap {
  start: number;
  end: number;
}

/**
 * The allocator, which runs on the calling thread. Blocks go in the first gap that fits, or else on
 * top. A call works above whatever an outer call has, and all that it took is released as it ends.
 */
export class Heap {
  /** The highest address that was in use since this was last reset. */
  peak = HEAP_START;
  private top = HEAP_START;
  /** In order of address. No gap touches another one, or the top. */
  private gaps: Gap[] = [];
  /** Memory from here on has never been written. */
  private untouched = HEAP_START;
  private readonly outer: { readonly top: number; readonly gaps: Gap[] }[] = [];

  constructor(private readonly memory: Memory) {}

  enter(): void {
    this.outer.push({ top: this.top, gaps: this.gaps });
    this.gaps = [];
  }

  leave(): void {
    const state = this.outer.pop();
    this.top = state?.top ?? HEAP_START;
    this.gaps = state?.gaps ?? [];
  }

  allocate(bytes: number, zeroed: boolean): number {
    const lines = Math.ceil(bytes / LINE) + 1;
    const start = this.takeGap(lines * LINE) ?? this.takeTop(lines * LINE);
    const [address, end] = [start + LINE, start + lines * LINE];
    this.memory.i32[start / 4] = lines;
    if (zeroed) this.memory.clear(address, Math.min(end, this.untouched));
    if (end > this.untouched) this.untouched = end;
    return address;
  }

  free(address: number): void {
    const { gaps } = this;
    let start = address - LINE;
    let end = start + this.memory.i32[start / 4] * LINE;
    let position = gaps.length;
    while (position > 0 && gaps[position - 1].start > start) position--;
    if (position < gaps.length && gaps[position].start === end)
      end = gaps.splice(position, 1)[0].end;
    if (position > 0 && gaps[position - 1].end === start)
      start = gaps.splice(--position, 1)[0].start;
    if (end === this.top) this.top = start;
    else gaps.splice(position, 0, { start, end });
  }

  private takeGap(size: number): number | undefined {
    const { gaps } = this;
    for (let position = 0; position < gaps.length; position++) {
      const { start, end } = gaps[position];
      if (end - start < size) continue;
      if (end - start === size) gaps.splice(position, 1);
      else gaps[position].start += size;
      return start;
    }
    return undefined;
  }

  private takeTop(size: number): number {
    const start = this.top;
    this.memory.reserve(start + size);
    this.top = start + size;
    if (this.top > this.peak) this.peak = this.top;
    return start;
  }
}
