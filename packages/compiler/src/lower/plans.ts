/** Decides, before any statement is written, which arrays are overwritten and when each dies. */
import type { Expr, Fold, Lambda, Node, Variable, While } from "@ein/core";
import { isSameSize, shapeOf } from "../graph/shapes.js";
import { accessOf } from "../graph/terms.js";
import type { Usage } from "../graph/usage.js";
import { type Transpose, transposeOf } from "./transposes.js";

/** How a loop keeps one of its accumulators. */
export type StateMode =
  | "scalar"
  /** Each step overwrites the one buffer. */
  | "inPlace"
  /** Each step writes to a spare buffer, and the two change places. */
  | "swapped"
  /** Each step makes a buffer of a new size. */
  | "resized";

/** The plan for a `fold` or a `while`. */
export interface StatePlan {
  readonly state: readonly Variable[];
  readonly nexts: readonly Expr[];
  readonly modes: readonly StateMode[];
  /** What the condition of a `while` needs. It is empty for a `fold`. */
  readonly test: RegionPlan;
  readonly step: RegionPlan;
}

const isArray = (node: Node): node is Expr => "type" in node && node.type.rank > 0;

/** The arrays that `node` would like to overwrite. */
function targetsOf(node: Node): readonly Expr[] {
  if (node.kind === "update") return [node.array];
  return node.kind === "fold" || node.kind === "while" ? node.inits.filter(isArray) : [];
}

/** The order and the lifetimes of a list of nodes that run together. */
export class RegionPlan {
  readonly order: readonly Node[];
  readonly copiedRows = new Set<Node>();
  readonly transposes = new Map<Node, Transpose>();
  private readonly positions = new Map<Node, number>();
  /** A use that rules out overwriting the array at that node counts half a position later. */
  private readonly lastUses = new Map<Node, number>();

  /** `state` may be overwritten here. `earlier` may hold windows on it. */
  constructor(
    private readonly planner: Planner,
    nodes: readonly Node[],
    results: readonly Expr[],
    private readonly state: readonly Node[] = [],
    earlier: readonly Node[] = [],
  ) {
    const absorbed = new Set<Node>();
    for (const node of nodes) {
      const transpose = transposeOf(planner.usage, node);
      if (!transpose || this.transposes.has(transpose.source)) continue;
      this.transposes.set(node, transpose);
      absorbed.add(transpose.source).add(transpose.sourceOutput);
    }
    this.order = this.readersFirst(nodes).filter((node) => !absorbed.has(node));
    for (const [position, node] of this.order.entries()) this.positions.set(node, position);

    const findLastUses = (): void => {
      this.lastUses.clear();
      for (const result of results) this.use(result, this.order.length);
      for (let position = this.order.length - 1; position >= 0; position--) {
        this.recordUses(this.order[position], position);
      }
      for (const node of earlier.toReversed()) this.extendBases(node);
    };
    findLastUses();
    this.findCopiedRows();
    if (this.copiedRows.size > 0) findLastUses();
  }

  /** Copying a row that outlives an update of its array is cheaper than copying the array. */
  private findCopiedRows(): void {
    const overwrites = new Map<Node, number>();
    for (const [position, node] of this.order.entries()) {
      for (const target of targetsOf(node)) overwrites.set(target, position);
    }
    for (const [position, node] of this.order.entries()) {
      if (node.kind !== "get" || !isArray(node)) continue;
      const overwritten = overwrites.get(accessOf(node).array) ?? -1;
      const isInnermost = !this.planner.usage
        .usersOf(node)
        .every((user) => user.kind === "get" && isArray(user) && this.has(user));
      if (isInnermost && position < overwritten && this.lastUse(node) > overwritten)
        this.copiedRows.add(node);
    }
  }

  /** The arrays that `node` is a window on. */
  private basesOf(node: Node): readonly Expr[] {
    if (!isArray(node) || this.copiedRows.has(node)) return [];
    if (node.kind === "get") return [node.array];
    return node.kind === "select" ? [node.whenTrue, node.whenFalse] : [];
  }

  /** Puts off each node that may overwrite an array until nothing else can run. */
  private readersFirst(nodes: readonly Node[]): readonly Node[] {
    if (!nodes.some((node) => targetsOf(node).length > 0)) return nodes;
    const phases = new Map<Node, number>();
    for (const node of nodes) {
      let phase = 0;
      for (const used of this.planner.usage.dependenciesOf(node)) {
        const after = phases.get(used) ?? 0;
        phase = Math.max(phase, after + (after % 2));
      }
      phases.set(node, targetsOf(node).length > 0 ? phase + 1 : phase);
    }
    return nodes.toSorted((a, b) => (phases.get(a) ?? 0) - (phases.get(b) ?? 0));
  }

  private use(node: Node, position: number): void {
    if (isArray(node)) this.lastUses.set(node, Math.max(position, this.lastUse(node)));
  }

  private extendBases(node: Node): void {
    for (const base of this.basesOf(node)) this.use(base, this.lastUse(node));
  }

  private recordUses(node: Node, position: number): void {
    this.extendBases(node);
    const { usage } = this.planner;
    const source = this.transposes.get(node)?.source;
    if (source) for (const used of usage.dependenciesOf(source)) this.use(used, position + 0.5);
    const targets = new Set(targetsOf(node).filter((target) => this.basesOf(target).length === 0));
    // An element that is copied within one array is the same element or a separate one.
    if (node.kind === "update") targets.add(node.value);
    for (const used of usage.dependenciesOf(node)) {
      this.use(used, targets.delete(used as Expr) ? position : position + 0.5);
    }
  }

  /** The position of the last node that needs the array, or −1. */
  lastUse(array: Node): number {
    return this.lastUses.get(array) ?? -1;
  }

  has(node: Node): boolean {
    return this.positions.has(node);
  }

  /** Whether `array` is this region's to change, and `user` is the last to need it. */
  canOverwrite(user: Node, array: Expr): boolean {
    const isOwn = this.has(array) ? array.kind !== "literal" : this.state.includes(array);
    const isLast = this.lastUse(array) === this.positions.get(user);
    return isOwn && isLast && this.basesOf(array).length === 0 && targetsOf(user).includes(array);
  }

  /** Whether any node here overwrites `array`. */
  isOverwritten(array: Expr): boolean {
    const user = this.order[this.lastUse(array)];
    return user !== undefined && this.canOverwrite(user, array);
  }

  /** The first of the arrays that have held the memory of `array`, one overwriting the other. */
  originOf(array: Expr): Expr {
    for (let current = array; ; ) {
      const user = current.kind === "output" ? current.producer : current;
      const previous = this.has(user) ? this.inPlaceTarget(current) : undefined;
      if (!previous || !this.canOverwrite(user, previous)) return current;
      current = previous;
    }
  }

  /** Whether a fold replaces each element of `array` without reading any, as a scan does. */
  isBlank(array: Expr): boolean {
    const { usage } = this.planner;
    const fold = usage.soleUserOf(array);
    if (fold?.kind !== "fold" || !this.canOverwrite(fold, array)) return false;
    const [index, ...state] = fold.body.params;
    const position = fold.inits.indexOf(array);
    const next = fold.body.results[position];
    return (
      next.kind === "update" &&
      next.array === state[position] &&
      usage.soleUserOf(next.array) === next &&
      usage.soleUserOf(next) === fold &&
      next.indices.length === 1 &&
      next.indices[0] === index &&
      fold.body.results.lastIndexOf(next) === fold.body.results.indexOf(next) &&
      isSameSize(shapeOf(array)[0], fold.count)
    );
  }

  private inPlaceTarget(array: Expr): Expr | undefined {
    if (array.kind === "update") return array.array;
    if (array.kind !== "output") return undefined;
    const { producer, position } = array;
    if (producer.kind !== "fold" && producer.kind !== "while") return undefined;
    const isInPlace = this.planner.loop(producer).modes[position] === "inPlace";
    return isInPlace ? producer.inits[position] : undefined;
  }
}

/** Makes and remembers the plans of one program. */
export class Planner {
  private readonly loops = new Map<Node, StatePlan>();

  constructor(readonly usage: Usage) {}

  lambda(lambda: Lambda): RegionPlan {
    return new RegionPlan(this, this.usage.scopes.inside(lambda).nodes, lambda.results);
  }

  loop(loop: Fold | While): StatePlan {
    const plan = this.loops.get(loop) ?? this.planLoop(loop);
    this.loops.set(loop, plan);
    return plan;
  }

  private planLoop(loop: Fold | While): StatePlan {
    const { params, results } = loop.body;
    const state = loop.kind === "fold" ? params.slice(1) : params;
    const nexts = loop.kind === "fold" ? results : results.slice(1);
    const { test: testNodes, step: stepNodes }: Record<"test" | "step", readonly Node[]> =
      loop.kind === "while"
        ? this.usage.splitAtCondition(loop)
        : { test: [], step: this.usage.scopes.inside(loop.body).nodes };

    const step = new RegionPlan(this, stepNodes, nexts, state, testNodes);
    const modes = state.map((variable, position): StateMode => {
      if (variable.type.rank === 0) return "scalar";
      if (loop.shapes[position].includes(null)) return "resized";
      return step.originOf(nexts[position]) === variable ? "inPlace" : "swapped";
    });
    const test = new RegionPlan(this, testNodes, testNodes.filter(isArray));
    return { state, nexts, modes, test, step };
  }
}
