import { arrayOperands, type arrays } from "@ein/compiler";
import { isFloat, LIMITS } from "@ein/core";
import { dropUnused } from "./drop-unused.js";
import { fitsInt, Ranges } from "./ranges.js";

const { int, isSame } = arrayOperands;

/** The axis of an `any` that reduces all the axes of its array. */
export const EVERY_AXIS = -1;

/** A program ready to print. */
export interface Simplified extends arrays.ArrayProgram {
  readonly ranges: Ranges;
  /** The results of arithmetic on the host that may be outside the Ints before they wrap. */
  readonly overflowing: ReadonlySet<arrays.Operand>;
}

/**
 * Removes what a person would not write: checks, clamps and pads that earlier checks make idle, and
 * the leading axes that broadcasting adds by itself. Afterwards a `map` may mix ranks.
 *
 *   check n ≥ 1; p = pad(x, 0, n == 0); p · y[None]   →   check n ≥ 1; x · y
 */
export function simplify(program: arrays.ArrayProgram): Simplified {
  const simplifier = new Simplifier();
  const body = simplifier.block(program.body, true);
  const results = simplifier.renamed(program.results);
  const { ranges, overflowing } = simplifier;
  return {
    ...program,
    body: dropUnused(body, new Set(results)),
    results,
    ranges,
    overflowing,
  };
}

class Simplifier {
  readonly ranges = new Ranges();
  readonly overflowing = new Set<arrays.Operand>();
  private readonly replacements = new Map<unknown, arrays.Operand>();
  /** For an array with new leading axes, the array without them. */
  private readonly unexpanded = new Map<arrays.Operand, arrays.ArrayRegister>();
  /** For an array that has been flattened, the array before. */
  private readonly unflattened = new Map<arrays.Operand, arrays.ArrayRegister>();
  /** For `max(n, 0)`, `n`. */
  private readonly unclamped = new Map<arrays.Operand, arrays.Host>();

  block(block: arrays.Block, isTop = false): arrays.Block {
    return block.flatMap((statement) => this.statement(statement, isTop) ?? []);
  }

  /** Any part of the IR that holds no block, with its operands replaced. */
  renamed<T>(part: T): T {
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map((item) => this.renamed(item)) as T;
    if ("dtype" in part) return (this.replacements.get(part) ?? part) as T;
    const entries = Object.entries(part).map(([key, field]) => [key, this.renamed(field)]);
    return Object.fromEntries(entries);
  }

  private statement(statement: arrays.Statement, isTop: boolean): arrays.Statement | undefined {
    switch (statement.kind) {
      case "call": {
        const call = this.call(statement.result, this.renamed(statement.call));
        return call && { ...statement, call };
      }
      case "query": {
        const query = this.renamed(statement.query);
        const known = this.query(statement.result, query);
        if (known) this.replacements.set(statement.result, known);
        return known ? undefined : { ...statement, query };
      }
      case "check": {
        const sizes = this.renamed(statement.sizes);
        if (statement.rule === "equal")
          return isSame(sizes[0], sizes[1]) ? undefined : { ...statement, sizes };
        const needed = statement.rule === "nonEmpty" ? 1 : 0;
        const [least, greatest] = this.ranges.of(sizes[0]);
        // A check inside a loop may never run.
        if (isTop && least < needed && greatest >= needed)
          this.ranges.set(sizes[0], [needed, greatest]);
        return least >= needed ? undefined : { ...statement, sizes };
      }
      case "for": {
        const count = this.renamed(statement.count);
        this.ranges.set(statement.index, [0, Math.max(this.ranges.of(count)[1] - 1, 0)]);
        const body = this.block(statement.body);
        const carried = this.renamed(statement.carried);
        return { ...statement, count: this.unclamped.get(count) ?? count, body, carried };
      }
      case "repeat": {
        const [test, body] = [this.block(statement.test), this.block(statement.body)];
        const { condition, carried } = statement;
        return { ...statement, test, body, ...this.renamed({ condition, carried }) };
      }
      case "blocks": {
        const { count, length, yields } = statement;
        for (const host of [statement.start, statement.size])
          this.ranges.set(host, [0, Math.max(this.ranges.of(count)[1], 0)]);
        const body = this.block(statement.body);
        return { ...statement, body, ...this.renamed({ count, length, yields }) };
      }
      case "callHost":
        return { ...statement, args: this.renamed(statement.args) };
      case "free":
        return undefined;
    }
  }

  private call(result: arrays.ArrayRegister, call: arrays.Call): arrays.Call | undefined {
    if (call.op === "pad" && isSame(call.before, int(0)) && isSame(call.after, int(0))) {
      this.replacements.set(result, call.array);
      return undefined;
    }
    if (call.op === "expand" && call.array.rank > 0 && call.axes.every((axis, i) => axis === i))
      this.unexpanded.set(result, call.array);
    if (call.op === "reshape" && result.rank === 1 && call.array.rank > 1)
      this.unflattened.set(result, call.array);
    if (call.op === "reduce" && call.f === "any") {
      const array = this.unflattened.get(call.array);
      return array ? { ...call, array, axis: EVERY_AXIS } : call;
    }
    if (call.op !== "map") return call;
    const [x, y] = call.args;
    // These forms read their operand once, so that it needs no variable.
    const two: arrays.Host = {
      kind: "immediate",
      dtype: x.dtype,
      value: x.dtype === "i64" ? 2n : 2,
    };
    if (call.f === "add" && x === y) return { op: "map", f: "mul", args: [x, two] };
    if (call.f === "mul" && x === y && isFloat(x.dtype) && result.rank > 0)
      return { op: "map", f: "pow", args: [x, two] };
    const args = call.args.map((arg) => this.unexpanded.get(arg) ?? arg);
    const keepsRank = args.some((arg) => arg.kind === "array" && arg.rank === result.rank);
    return keepsRank ? { ...call, args } : call;
  }

  /** Notes the range of a result, and gives the operand that it always equals if there is one. */
  private query(result: arrays.HostRegister, query: arrays.Query): arrays.Host | undefined {
    if (query.op === "size") this.ranges.set(result, [0, LIMITS.elements]);
    if (query.op !== "compute") return undefined;
    const range = this.ranges.compute(query.f, query.args);
    if (!range) return undefined;
    this.ranges.set(result, range);
    if (!fitsInt(range)) this.overflowing.add(result);
    else if (range[0] === range[1]) {
      const value = result.dtype === "bool" ? range[0] === 1 : range[0] | 0;
      return { kind: "immediate", dtype: result.dtype, value };
    }
    if (query.f !== "min" && query.f !== "max") return undefined;
    const [x, y] = query.args;
    if (query.f === "max" && isSame(y, int(0))) this.unclamped.set(result, x);
    const isAtMost = (a: arrays.Host, b: arrays.Host): boolean =>
      this.ranges.of(a)[1] <= this.ranges.of(b)[0];
    if (isAtMost(x, y)) return query.f === "min" ? x : y;
    if (isAtMost(y, x)) return query.f === "min" ? y : x;
    return undefined;
  }
}
