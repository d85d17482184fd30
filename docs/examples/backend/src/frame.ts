import type { LoopValue, loops } from "@ein/compiler";
import type { Scalar, TensorData } from "@ein/core";

/** What a register holds: a scalar or a buffer. */
export type Content = Scalar | TensorData;

/** The slots of a value that enters or leaves the loops. A scalar has no shape. */
export interface Place {
  readonly value: number;
  readonly shape: readonly number[];
}

/** Numbers the operands of one program. */
export class Layout {
  /** What each slot holds at the start, so that a constant is read like a register. */
  readonly initial: Content[] = [];
  private readonly slots = new Map<loops.Operand, number>();

  slotOf(operand: loops.Operand): number {
    let slot = this.slots.get(operand);
    if (slot === undefined) {
      slot = this.initial.push(operand.kind === "immediate" ? operand.value : 0) - 1;
      this.slots.set(operand, slot);
    }
    return slot;
  }

  placeOf({ value, shape }: loops.Boundary): Place {
    return { value: this.slotOf(value), shape: shape.map((size) => this.slotOf(size)) };
  }
}

/** The state of one call. The IR is typed, so each reader knows what its slot holds. */
export class Frame {
  readonly slots: Content[];
  results: LoopValue[] = [];

  constructor(layout: Layout) {
    this.slots = [...layout.initial];
  }

  scalar(slot: number): Scalar {
    return this.slots[slot] as Scalar;
  }

  number(slot: number): number {
    return this.slots[slot] as number;
  }

  buffer(slot: number): TensorData {
    return this.slots[slot] as TensorData;
  }

  pack(places: readonly Place[]): LoopValue[] {
    return places.map(({ value, shape }) =>
      shape.length === 0
        ? this.scalar(value)
        : { data: this.buffer(value), shape: shape.map((size) => this.number(size)) },
    );
  }

  unpack(places: readonly Place[], values: readonly LoopValue[]): void {
    for (const [at, place] of places.entries()) {
      const value = values[at];
      this.slots[place.value] = typeof value === "object" ? value.data : value;
      if (typeof value !== "object") continue;
      for (const [axis, size] of place.shape.entries()) this.slots[size] = value.shape[axis];
    }
  }
}

/** A compiled statement or block. */
export type Step = (frame: Frame) => void;
