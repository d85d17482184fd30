import type { Value } from "../backend.js";
import type { Expr, Lambda, Node } from "../ir/nodes.js";
import { Tensor } from "../tensor.js";
import type { Scalar } from "../types.js";
import { type Cell, copyOf, peek, type StrayRead, Tainted, View } from "./values.js";

/** The state of one run. Nothing else changes, so runs may be nested. */
export class Frame {
  /** The latest value of each expression. A producer has one slot for each of its outputs. */
  readonly slots: Cell[];
  /** The first stray read that the node under evaluation has depended on. */
  stray: StrayRead | undefined = undefined;

  constructor(slotCount: number) {
    this.slots = new Array<Cell>(slotCount).fill(false);
  }

  /** The value in `cell`, for a node whose whole result depends on it. */
  use(cell: Cell): Scalar | View {
    if (cell instanceof Tainted) this.stray ??= cell.read;
    return peek(cell);
  }

  scalar(slot: number): Scalar {
    const cell = this.slots[slot];
    return typeof cell === "object" ? (this.use(cell) as Scalar) : cell;
  }

  int(slot: number): number {
    return this.scalar(slot) as number;
  }

  view(slot: number): View {
    return this.use(this.slots[slot]) as View;
  }

  /** The cells in `slots`, for a node that only moves them. */
  cells(slots: readonly number[]): Cell[] {
    return slots.map((slot) => this.slots[slot]);
  }

  /** Uses every element of a value, and gives a copy of it that owns its memory. */
  value(slot: number): Value {
    const value = this.use(this.slots[slot]);
    if (!(value instanceof View)) return value;
    const { dtype, shape, data, strays } = copyOf(value);
    this.stray ??= strays.find((read) => read !== undefined);
    return new Tensor(dtype, [...shape], data);
  }
}

/** Computes the value of an expression. */
export type Evaluate = (frame: Frame) => Cell;

/** Computes the values of a producer. */
export type Produce = (frame: Frame) => Cell[];

/** Evaluates some nodes into their slots. */
export type Step = (frame: Frame) => void;

/** What a node needs from the rest of its program to become a closure. */
export interface Context {
  readonly checkBounds: boolean;
  slotOf(node: Node): number;
  /** Evaluates the nodes of a lambda, whose parameters are in their slots. */
  stepOf(lambda: Lambda): Step;
  /** The same in two parts: what `first` needs, and the rest. */
  stepsOf(lambda: Lambda, first: Expr): [Step, Step];
}

/** A value as the interpreter holds it. An array keeps its memory. */
export function toCell(value: Value): Cell {
  return typeof value === "object" ? new View(value.dtype, value.shape, value.data) : value;
}
