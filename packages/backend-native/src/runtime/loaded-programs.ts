import { openCached } from "../toolchain/cache.js";
import type { Unit } from "../toolchain/unit.js";
import type { Library, Pointer } from "./library.js";

/** A program that is in memory. */
interface LoadedProgram {
  readonly handle: Pointer;
  readonly entry: Pointer;
  /** How many calls of it have started and not ended. */
  running: number;
  lastUse: number;
}

/** Each library takes several of the process's limited number of mappings. */
const MAX_LOADED = 128;

/** The programs that are in memory. One that has been unloaded comes back from the cache on disk. */
export class LoadedPrograms {
  private readonly programs = new Map<string, LoadedProgram>();
  private clock = 0;

  constructor(
    private readonly library: Library,
    private readonly capacity: number = MAX_LOADED,
  ) {}

  get(unit: Unit): LoadedProgram {
    let program = this.programs.get(unit.key);
    if (!program) {
      this.makeRoom();
      program = openCached(unit, (path) => this.open(path));
      this.programs.set(unit.key, program);
    }
    program.lastUse = ++this.clock;
    return program;
  }

  private open(path: string): LoadedProgram {
    const handle = this.library.open(path);
    const entry = handle && this.library.entry(handle);
    if (!handle || !entry) throw new Error(this.library.lastError());
    return { handle, entry, running: 0, lastUse: 0 };
  }

  private makeRoom(): void {
    const excess = this.programs.size + 1 - this.capacity;
    if (excess <= 0) return;
    const unused = [...this.programs].filter(([, { running }]) => running === 0);
    unused.sort(([, left], [, right]) => left.lastUse - right.lastUse);
    for (const [key, { handle }] of unused.slice(0, excess)) {
      this.library.close(handle);
      this.programs.delete(key);
    }
  }
}
