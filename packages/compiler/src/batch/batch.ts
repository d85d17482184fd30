import {
  type CheckSite,
  type Expr,
  type Lambda,
  type Node,
  type Producer,
  type SizeRule,
  UnsupportedError,
  type Variable,
} from "@ein/core";
import type { ArrayRegister, ElementOp, Host, Operand } from "../arrays/nodes.js";
import { int, isArray, isSame } from "../arrays/operands.js";
import { shapeOf } from "../graph/shapes.js";
import type { Usage } from "../graph/usage.js";
import { Calls } from "./calls.js";

/** An index whose values are computed all at once, along one axis of each array that uses it. */
export interface Axis {
  /** Outer indices come first in every array. */
  readonly order: number;
  /** The first value of the index, which is not 0 in a later block. */
  readonly start: Host;
  readonly size: Host;
  /** The count of the whole loop. */
  readonly end: Host;
}

/** The values of an expression: an array with the axes that it depends on, and then its own. */
export interface Batched {
  readonly value: Operand;
  readonly axes: readonly Axis[];
}

/** How to lower a program to whole-array calls. */
export interface ArrayOptions {
  /** A nest whose temporaries would have more elements runs in blocks. `Infinity` means never. */
  readonly blockElements?: number;
}

/** The axes of all these values, in order. */
export function axesOf(values: readonly (Batched | undefined)[]): Axis[] {
  return [...new Set(values.flatMap((value) => value?.axes ?? []))].sort(
    (a, b) => a.order - b.order,
  );
}

/** The size of each axis. */
export const sizesOf = (axes: readonly Axis[]): Host[] => axes.map(({ size }) => size);

/** A value that is the same for every element. */
export const unbatched = (value: Operand): Batched => ({ value, axes: [] });

/** The number of axes that a value has of its own. */
const rankOf = ({ value, axes }: Batched): number =>
  isArray(value) ? value.rank - axes.length : 0;

/** The error for an inner array that is needed whole, and has no one size. */
export function jaggedError(): UnsupportedError {
  return new UnsupportedError(
    "jagged-batch",
    "whole-array calls can only index an array whose size differs from one element to the next\n" +
      "Give the inner array one size and mask it with where, or use wasm().",
  );
}

/** The state of lowering one program to the array IR. */
export class Batch {
  readonly calls = new Calls();
  /** The axis of each index that is being computed all at once. */
  readonly indices = new Map<Node, Axis>();
  /** For the index of each loop, the count that it stays below. */
  readonly ends = new Map<Node, Host>();
  /** The elements that the program really computes here. The others must raise nothing. */
  mask?: Batched;
  /** How many axes are open. */
  depth = 0;
  private readonly values = new Map<Node, Batched>();
  private opened = 0;

  constructor(
    readonly usage: Usage,
    readonly blockElements: number,
    private readonly lowerNode: (batch: Batch, node: Node) => void,
  ) {}

  bind(expr: Expr, value: Batched): void {
    this.values.set(expr, value);
  }

  bindOutputs(producer: Producer, values: readonly Batched[]): void {
    for (const output of this.usage.outputsOf(producer)) this.bind(output, values[output.position]);
  }

  value(expr: Expr): Batched {
    if (expr.kind !== "constant") return this.values.get(expr) as Batched;
    return unbatched({ kind: "immediate", dtype: expr.type.dtype, value: expr.value });
  }

  /** A size, which is the same for every element. */
  size(expr: Expr): Host {
    const { value, axes } = this.value(expr);
    if (axes.length > 0) throw jaggedError();
    return this.calls.toHost(value);
  }

  /**
   * The size of an array's first axis, if it differs from element to element. Such an array is
   * stored at the greatest size, and may only be read, updated, and kept as a loop's state.
   */
  jaggedSize(array: Expr): Batched | undefined {
    const size = array.type.rank > 0 ? this.values.get(this.firstSize(array)) : undefined;
    return size && size.axes.length > 0 ? size : undefined;
  }

  private firstSize(array: Expr): Expr {
    const [size] = shapeOf(array);
    const loop = size.kind === "size" ? this.usage.scopes.of(size.array).loop : undefined;
    if (size.kind !== "size" || (loop?.kind !== "fold" && loop?.kind !== "while")) return size;
    const position = loop.body.params.slice(-loop.inits.length).indexOf(size.array as Variable);
    return loop.shapes[position]?.[size.axis] ?? size;
  }

  /** The value of an expression that is needed whole. */
  whole(expr: Expr): Batched {
    if (this.jaggedSize(expr)) throw jaggedError();
    return this.value(expr);
  }

  /** Whether `index` is that of a loop over exactly `size`. */
  isInRange(index: Expr, size: Host): boolean {
    const end = this.ends.get(index);
    return end !== undefined && isSame(this.calls.canonical(end), size);
  }

  /** The sizes of a value's own axes. */
  shapeOf({ value, axes }: Batched): readonly Host[] {
    return this.calls.shapeOf(value).slice(axes.length);
  }

  /** The axes that anything in a loop or a call may depend on. */
  axesAround(node: Producer): Axis[] {
    const used = this.usage
      .dependenciesOf(node)
      .flatMap((part) => ("type" in part ? this.value(part) : []));
    return axesOf([...used, this.mask]);
  }

  run(nodes: readonly Node[]): void {
    for (const node of nodes) this.lowerNode(this, node);
  }

  /** Lowers the inside of a lambda. */
  enter(lambda: Lambda, args: readonly Batched[]): void {
    for (const [position, param] of lambda.params.entries()) this.bind(param, args[position]);
    this.run(this.usage.scopes.inside(lambda).nodes);
  }

  apply(lambda: Lambda, args: readonly Batched[]): Batched[] {
    this.enter(lambda, args);
    return lambda.results.map((result) => this.whole(result));
  }

  /** Runs `body` with a new innermost axis. */
  withAxis<T>(range: Partial<Axis> & { readonly size: Host }, body: (axis: Axis) => T): T {
    this.depth++;
    const value = body({ start: int(0), end: range.size, ...range, order: this.opened++ });
    this.depth--;
    return value;
  }

  withMask<T>(mask: Batched | undefined, body: () => T): T {
    const outer = this.mask;
    if (mask) this.mask = outer ? this.map("and", outer, mask) : mask;
    const value = body();
    this.mask = outer;
    return value;
  }

  /** The values of the index along an axis. */
  iota(axis: Axis): Batched {
    const steps = this.calls.iota(axis.size);
    const value = isSame(axis.start, int(0)) ? steps : this.calls.map("add", steps, axis.start);
    return { value, axes: [axis] };
  }

  /** A value with axes of size 1 for those of `axes`, and for its own up to `rank`, that it lacks. */
  align(batched: Batched, axes: readonly Axis[], rank = rankOf(batched)): Operand {
    const { value } = batched;
    if (!isArray(value) || value.rank === 0) return value;
    const missing = [...axes.keys()].filter((position) => !batched.axes.includes(axes[position]));
    for (let own = rankOf(batched); own < rank; own++) missing.push(axes.length + own);
    return this.calls.expand(value, missing);
  }

  /** A value with all of `axes` at their full sizes. */
  spread(batched: Batched, axes: readonly Axis[]): ArrayRegister {
    return this.calls.broadcast(this.align(batched, axes), [
      ...sizesOf(axes),
      ...this.shapeOf(batched),
    ]);
  }

  map(f: ElementOp, ...args: Batched[]): Batched {
    const axes = axesOf(args);
    const rank = Math.max(...args.map(rankOf));
    return { value: this.calls.map(f, ...args.map((arg) => this.align(arg, axes, rank))), axes };
  }

  check(rule: SizeRule, site: CheckSite, sizes: readonly Host[]): void {
    if (rule !== "equal" || !isSame(sizes[0], sizes[1]))
      this.calls.emit({ kind: "check", rule, site, sizes });
  }

  /** Checks the axes of a value that `expected` gives a size for. */
  checkShape(site: CheckSite, expected: readonly (Host | null)[], value: Batched): void {
    const found = this.shapeOf(value);
    for (const [axis, size] of expected.entries())
      if (size) this.check("equal", site, [size, found[axis]]);
  }
}
