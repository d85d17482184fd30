import type { arrays } from "@ein/compiler";

/** The least and the greatest value of a scalar on the host. A Bool is 0 or 1. */
type Range = readonly [least: number, greatest: number];

/** Every Int. */
const INTS: Range = [-(2 ** 31), 2 ** 31 - 1];

const BOOLS: Range = [0, 1];

/** Whether every value of a range is an Int. */
export const fitsInt = ([least, greatest]: Range): boolean =>
  least >= INTS[0] && greatest <= INTS[1];

const hull = (...values: number[]): Range => [Math.min(...values), Math.max(...values)];

/** What is known of the scalars on the host. It shows where Python's integers need no wrapping. */
export class Ranges {
  private readonly known = new Map<arrays.Operand, Range>();

  of(host: arrays.Host): Range {
    if (host.kind === "immediate") return [Number(host.value), Number(host.value)];
    return this.known.get(host) ?? (host.dtype === "bool" ? BOOLS : INTS);
  }

  set(host: arrays.Host, range: Range): void {
    this.known.set(host, fitsInt(range) ? range : INTS);
  }

  /** The range of an operation before it wraps, or nothing where there is no rule for it. */
  compute(f: arrays.ElementOp, args: readonly arrays.Host[]): Range | undefined {
    const [[a, b], [c, d] = INTS, third = INTS] = args.map((arg) => this.of(arg));
    const areApart = b < c || d < a;
    // biome-ignore format: one rule to a line
    switch (f) {
      case "add": return [a + c, b + d];
      case "sub": return [a - d, b - c];
      case "mul": return hull(a * c, a * d, b * c, b * d);
      case "neg": return [-b, -a];
      case "abs": return [0, Math.max(-a, b)];
      case "min": return [Math.min(a, c), Math.min(b, d)];
      case "max": return [Math.max(a, c), Math.max(b, d)];
      case "floorDiv": return c > 0 ? hull(...[a / c, a / d, b / c, b / d].map(Math.floor)) : undefined;
      case "mod": return c > 0 ? [0, d - 1] : undefined;
      case "eq": return areApart ? [0, 0] : BOOLS;
      case "ne": return areApart ? [1, 1] : BOOLS;
      case "lt": return [Number(b < c), Number(a < d)];
      case "le": return [Number(b <= c), Number(a <= d)];
      case "gt": return [Number(a > d), Number(b > c)];
      case "ge": return [Number(a >= d), Number(b >= c)];
      case "and": return [a & c, b & d];
      case "or": return [a | c, b | d];
      case "toI32": return [a, b];
      case "select": return hull(c, d, ...third);
      default: return undefined;
    }
  }
}
