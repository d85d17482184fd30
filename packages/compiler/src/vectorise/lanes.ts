import { controlsOf, definitionsIn, isMap } from "../loops/dependence.js";
import type { Block, For, Operand, Statement } from "../loops/nodes.js";
import type { Target } from "../loops/target.js";
import { blocksOf, carriedOf, forEachStatement, inputsOf, yieldsOf } from "../loops/walk.js";
import { stridesOf } from "./strides.js";

/** How the body of a loop looks when neighbouring values of its index are the lanes of a vector. */
export class Lanes {
  readonly strides: ReadonlyMap<Operand, number>;
  readonly definitions: ReadonlyMap<Operand, Statement>;
  /** The registers that become vectors. Those that only make addresses are not among them. */
  readonly vectors = new Set<Operand>();
  /** The number of lanes: as many as fit the widest vector. */
  readonly count: number;

  constructor(
    readonly loop: For,
    target: Target,
    count?: number,
  ) {
    this.strides = stridesOf(loop);
    this.definitions = definitionsIn(loop.body);
    this.findVectors();
    let isWide = [...this.vectors].some(({ dtype }) => dtype === "f64" || dtype === "i64");
    forEachStatement(loop.body, (statement) => {
      isWide ||= statement.kind === "store" && statement.value.dtype.endsWith("64");
    });
    this.count = count ?? Math.max(1, target.vectorBytes / (isWide ? 8 : 4));
  }

  varies(operand: Operand): boolean {
    return this.strides.has(operand);
  }

  isContiguous(index: Operand): boolean {
    return this.strides.get(index) === 1;
  }

  /** Whether the lanes of `operand` are cheaper to compute one by one than to take from a vector. */
  isComputedPerLane(operand: Operand, depth: number): boolean {
    if (operand === this.loop.index) return true;
    const kind = this.definitions.get(operand)?.kind;
    const isIndex = operand.dtype === "i32" || operand.dtype === "bool";
    return isIndex && depth > 0 && (kind === "compute" || kind === "load");
  }

  /** How many operations deep an address is computed per lane. */
  static readonly ADDRESS_DEPTH = 10;

  private findVectors(): void {
    const pending: Operand[] = this.loop.carried.flatMap(({ current, next }) => [current, next]);
    // Paths of different lengths to one register run out of depth at different places.
    const visited = Array.from({ length: Lanes.ADDRESS_DEPTH + 1 }, () => new Set<Operand>());
    const address = (operand: Operand, depth: number): void => {
      if (!this.varies(operand) || visited[depth].has(operand)) return;
      visited[depth].add(operand);
      const definition = this.definitions.get(operand);
      if (!this.isComputedPerLane(operand, depth)) pending.push(operand);
      else if (definition) for (const input of inputsOf(definition)) address(input, depth - 1);
    };
    forEachStatement(this.loop.body, (statement) => {
      if (statement.kind === "store") pending.push(statement.value);
      if (statement.kind === "store" || statement.kind === "load") {
        address(statement.index, Lanes.ADDRESS_DEPTH);
      }
      pending.push(...yieldsOf(statement));
      for (const { init, current } of carriedOf(statement)) pending.push(init, current);
    });
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (!this.varies(next) || this.vectors.has(next)) continue;
      this.vectors.add(next);
      const definition = this.definitions.get(next);
      if (definition?.kind === "compute") pending.push(...definition.args);
    }
  }

  /** Whether all lanes take one path through the body, masked loops aside, and own what they write. */
  canWiden(block: Block = this.loop.body, mayStore = true): boolean {
    return block.every((statement) => {
      switch (statement.kind) {
        case "compute":
          return statement.result.lanes === 1 || !this.varies(statement.result);
        case "load":
          return !this.varies(statement.buffer);
        case "store":
          return mayStore && this.varies(statement.index) && !this.varies(statement.buffer);
        case "for":
        case "if":
        case "repeat": {
          const diverges = controlsOf(statement).some((operand) => this.varies(operand));
          if (diverges && statement.kind !== "repeat") return false;
          if (statement.carried.some(({ current }) => current.lanes !== 1)) return false;
          const storesInside = mayStore && isMap(statement);
          return blocksOf(statement).every((inner) => this.canWiden(inner, storesInside));
        }
        default:
          return false;
      }
    });
  }
}
