/** Python's keywords, and each global that a module reads. Helpers start with an underscore. */
const RESERVED: ReadonlySet<string> = new Set(
  `False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with yield
  abs any bool bytearray bytes float int isinstance len list max min next pow range slice super tuple
  NotImplementedError OverflowError ShapeError TypeError ValueError
  chunks da dask device inf nan np torch`.split(/\s+/),
);

/** Whether defining this identifier hides nothing that a module needs. */
export const isFreeName = (name: string): boolean => !RESERVED.has(name);

/** The identifiers in some code. Words in strings count too, so it errs towards more. */
export const namesIn = (code: string): string[] => code.match(/[A-Za-z_]\w*/g) ?? [];

/** Hands out identifiers, each once. */
export class Names {
  private readonly taken = new Set(RESERVED);
  private readonly counts = new Map<string, number>();

  /** An identifier like `hint`, which is any text, or like `fallback` if nothing of it is usable. */
  fresh(hint: string, fallback: string): string {
    const cleaned = hint.replace(/\W+/g, "_").replace(/^[\d_]+|_+$/g, "") || fallback;
    const stem = RESERVED.has(cleaned) ? `${cleaned}_` : cleaned;
    let name = stem;
    while (this.taken.has(name)) {
      const count = (this.counts.get(stem) ?? 1) + 1;
      this.counts.set(stem, count);
      name = /\d$/.test(stem) ? `${stem}_${count}` : `${stem}${count}`;
    }
    this.taken.add(name);
    return name;
  }
}
