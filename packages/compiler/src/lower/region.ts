import type { Expr, IMPLICIT_SITES, Node } from "@ein/core";
import type { Builder } from "../loops/builder.js";
import type { Operand } from "../loops/nodes.js";
import type { RegionPlan } from "./plans.js";
import { allocate, assertShape, copyOf, type View } from "./views.js";

/** The memory that an array owns. Its view is whole. */
export interface Storage {
  /** What to free when the array dies. */
  readonly buffers: readonly Operand[];
  /** What to free if the array's own buffer is given away. */
  readonly spares: readonly Operand[];
}

/** Where a result is wanted, and the error if it turns out to have another shape. */
export interface Destination {
  readonly view: View;
  readonly site: keyof typeof IMPLICIT_SITES;
}

/** The storage of an array that has one buffer to itself. */
export const soleStorage = (view: View): Storage => ({ buffers: [view.buffer], spares: [] });

/** Keeps account of the memory of one region while its statements are written. */
export class Region {
  private readonly storage = new Map<Node, Storage>();
  private readonly deaths = new Map<number, Node[]>();
  private readonly destinations = new Map<Node, Destination>();

  constructor(
    private readonly builder: Builder,
    readonly plan: RegionPlan,
  ) {}

  /** Asks for `result` to be computed in `destination`, which saves a copy where it works. */
  direct(result: Expr, destination: Destination): void {
    const origin = this.plan.originOf(result);
    if (!this.destinations.has(origin)) this.destinations.set(origin, destination);
  }

  /** The memory for a new array. */
  place(array: Expr, shape: readonly Operand[]): View {
    const destination = this.destinations.get(array);
    if (destination) {
      assertShape(this.builder, destination.site, destination.view.shape, shape);
      return destination.view;
    }
    const view = allocate(this.builder, array.type.dtype, shape);
    this.own(array, soleStorage(view));
    return view;
  }

  own(array: Node, storage: Storage): void {
    this.storage.set(array, storage);
    const death = Math.floor(this.plan.lastUse(array));
    this.deaths.set(death, [...(this.deaths.get(death) ?? []), array]);
  }

  /** Passes the memory of an array to the one that overwrites it. */
  inherit(heir: Expr, array: Expr): void {
    const storage = this.storage.get(array);
    this.storage.delete(array);
    if (storage) this.own(heir, storage);
  }

  /** Whether `take` would need no copy. */
  owns(array: Expr): boolean {
    return this.storage.has(array);
  }

  /** A whole buffer that holds `array` and is the caller's to free. It is called at the last use. */
  take(array: Expr, view: View): View {
    const storage = this.storage.get(array);
    if (!storage) return copyOf(this.builder, view);
    this.storage.delete(array);
    this.builder.free(storage.spares);
    return view;
  }

  /** Frees the arrays that were last needed at `position`, and those that never are. */
  release(position: number): void {
    if (this.deaths.size === 0) return;
    for (const death of [position, -1]) {
      for (const array of this.deaths.get(death) ?? []) {
        this.builder.free(this.storage.get(array)?.buffers ?? []);
        this.storage.delete(array);
      }
      this.deaths.delete(death);
    }
  }
}
