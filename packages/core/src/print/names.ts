/** Words that a printed program gives a meaning of its own. */
const RESERVED: readonly string[] = ["true", "false", "NaN", "Infinity"];

/** Free text as a name: itself if it reads as one, and otherwise in quotes. */
export function quoteName(name: string): string {
  const isPlain = /^[\p{L}_$][\p{L}\p{N}_$.]*$/u.test(name) && !RESERVED.includes(name);
  return isPlain ? name : JSON.stringify(name);
}

/** Hands out names that differ from one another. */
export class Names {
  private readonly uses = new Map<string, number>();
  private temporaries = 0;

  /** `i`, then `i#2`. No name can clash with these, because one with a `#` is quoted. */
  variable(hint: string): string {
    const count = (this.uses.get(hint) ?? 0) + 1;
    this.uses.set(hint, count);
    return count === 1 ? quoteName(hint) : `${quoteName(hint)}#${count}`;
  }

  /** `%1`, then `%2`. */
  temporary(): string {
    return `%${++this.temporaries}`;
  }
}
