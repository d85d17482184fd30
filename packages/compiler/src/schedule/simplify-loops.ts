import { scalarText } from "@ein/core/internal";
import { foldedValue, identityOperand } from "../identities.js";
import { type Rebuilder, rebuild } from "../loops/clone.js";
import type {
  Assert,
  Block,
  Compute,
  For,
  If,
  Operand,
  Repeat,
  Statement,
} from "../loops/nodes.js";
import { constantOf, immediate, int, isSameOperand } from "../loops/operands.js";
import { boundBy, isControl, resultsOf } from "../loops/walk.js";

/** A block that is being written. */
interface Level {
  readonly statements: Statement[];
  /** The keys of the pure statements here, to forget when the block ends. */
  readonly keys: string[];
  /** The outermost level to which a statement may move from here. */
  readonly floor: number;
}

/** What is known of a register that has been written out. */
interface Known {
  readonly id: number;
  readonly depth: number;
  readonly definition?: Compute;
}

/**
 * Folds constants, shares equal operations, and moves each pure one out of the loops that it does
 * not depend on. Nothing moves out of an `if`, which may guard a slow path.
 *
 *   for j: t[i·n + j] = a[i·n + j]   →   row = i·n;  for j: p = row + j; t[p] = a[p]
 *
 * Vectors stay inside the outermost loop unless `hoistVectors` is set: a kernel cannot be passed one.
 */
export function simplifyLoops(block: Block, hoistVectors: boolean): Block {
  return new Simplifier(hoistVectors).open(0, block);
}

class Simplifier {
  private readonly levels: Level[] = [];
  private readonly aliases = new Map<Operand, Operand>();
  private readonly known = new Map<Operand, Known>();
  private readonly shared = new Map<string, Operand>();
  private readonly use = (operand: Operand): Operand => {
    const alias = this.aliases.get(operand);
    return alias ? this.use(alias) : operand;
  };
  private readonly shallow: Rebuilder = { use: this.use, define: (r) => r, block: (b) => b };

  constructor(private readonly hoistVectors: boolean) {}

  open(floor: number, block: Block, bound: readonly Operand[] = [], after?: () => void): Block {
    const level: Level = { statements: [], keys: [], floor };
    this.levels.push(level);
    for (const register of bound) this.record(register, this.levels.length - 1);
    for (const statement of block) this.visit(statement);
    after?.();
    this.levels.pop();
    for (const key of level.keys) this.shared.delete(key);
    return level.statements;
  }

  private get level(): Level {
    return this.levels[this.levels.length - 1];
  }

  private record(register: Operand, depth: number, definition?: Compute): Known {
    const known = { id: this.known.size, depth, definition };
    this.known.set(register, known);
    return known;
  }

  private lookUp(register: Operand): Known {
    return this.known.get(register) ?? this.record(register, 0);
  }

  private emit(statement: Statement): void {
    this.level.statements.push(statement);
    for (const result of resultsOf(statement)) this.record(result, this.levels.length - 1);
  }

  private visit(statement: Statement): void {
    if (statement.kind === "compute") this.compute(statement);
    else if (statement.kind === "assert") this.assert(rebuild(statement, this.shallow) as Assert);
    else if (isControl(statement)) this.control(statement);
    else this.emit(rebuild(statement, this.shallow));
  }

  private compute(statement: Compute): void {
    const { op, result } = statement;
    let current: Compute = { kind: "compute", op, args: statement.args.map(this.use), result };
    const folded = this.fold(current);
    if (folded?.kind === "compute") current = folded;
    else if (folded) return void this.aliases.set(result, folded);

    let key = `${current.op}${result.lanes}`;
    let depth = this.level.floor;
    for (const arg of current.args) {
      if (arg.kind === "immediate") {
        key += ` ${arg.dtype}:${scalarText(arg.value)}`;
      } else {
        const known = this.lookUp(arg);
        key += ` ${known.id}`;
        depth = Math.max(depth, known.depth);
      }
    }
    const twin = this.shared.get(key);
    if (twin) return void this.aliases.set(result, twin);
    if (result.lanes > 1 && !this.hoistVectors) depth = this.levels.length - 1;
    this.shared.set(key, result);
    this.levels[depth].keys.push(key);
    this.levels[depth].statements.push(current);
    this.record(result, depth, current);
  }

  /** A value or a simpler statement for `statement`. */
  private fold(statement: Compute): Operand | Compute | undefined {
    const { op, args, result } = statement;
    const x = args[0];
    const y = args[1];
    const source = x && this.known.get(x)?.definition;
    if (op === "select") {
      if (x.kind === "immediate") return args[x.value ? 1 : 2];
      return isSameOperand(y, args[2]) ? y : undefined;
    }
    if ((op === "splat" || op === "lane") && x.kind === "immediate") {
      return { ...x, lanes: result.lanes };
    }
    if (op === "lane" && source?.op === "splat") return source.args[0];
    if (op === "lane" && source?.op === "pack") return source.args[constantOf(y) ?? 0];
    if (op === "advance") return constantOf(y) === 0 ? x : undefined;
    if (!x) return undefined;
    const isIndex = x.dtype === "i32" && x.lanes === 1;
    if (x.kind === "register" && y?.kind === "register" && x !== y) {
      return isIndex && op === "sub" ? this.foldIndex(statement, source) : undefined;
    }

    const values = args.map((arg) => (arg.kind === "immediate" ? arg.value : undefined));
    const folded = foldedValue(op, x.dtype, values);
    if (folded !== undefined) return immediate(result.dtype, folded, result.lanes);
    const kept = identityOperand(op, x.dtype, values, x === y);
    if (kept !== undefined) return args[kept];
    return isIndex ? this.foldIndex(statement, source) : undefined;
  }

  /** Keeps the constant of an index outermost, where it can join another or cancel. */
  private foldIndex(statement: Compute, source?: Compute): Operand | Compute | undefined {
    const { op, args } = statement;
    const [x, y] = args;
    const offset = source?.op === "add" ? constantOf(source.args[1]) : undefined;
    if (op === "sub" && x === y) return int(0);
    if (op === "sub" && offset !== undefined && source?.args[0] === y) return int(offset);
    if (op === "eq" && x === y) return immediate("bool", true);
    if (op !== "add" && op !== "sub") return undefined;
    const amount = constantOf(y);
    if (amount === undefined) {
      return op === "add" && x.kind === "immediate" ? { ...statement, args: [y, x] } : undefined;
    }
    const total = int((op === "add" ? amount : -amount) + (offset ?? 0));
    const base = source && offset !== undefined ? source.args[0] : x;
    return total.value === 0 ? base : { ...statement, op: "add", args: [base, total] };
  }

  private assert(statement: Assert): void {
    if (constantOf(statement.condition) === 1) return;
    this.emit(statement);
    if (this.levels.length > 1 || statement.rule !== "equal") return;
    // From here to the end of the program the two sizes are one.
    const age = (size: Operand): number => (size.kind === "immediate" ? -1 : this.lookUp(size).id);
    const [kept, dropped] = statement.sizes.toSorted((a, b) => age(a) - age(b));
    if (dropped.kind === "register" && dropped !== kept) this.aliases.set(dropped, kept);
  }

  private control(statement: For | Repeat | If): void {
    const trips = this.knownTrips(statement);
    if (trips !== undefined) {
      this.inline(statement, trips);
      return;
    }
    const entry = rebuild(statement, this.shallow) as For | Repeat | If;
    const floor = statement.kind === "if" ? this.levels.length : this.level.floor;
    let changes: Partial<Repeat>;
    if (statement.kind === "repeat") {
      let body: Block = [];
      const test = this.open(floor, statement.test, boundBy(statement), () => {
        body = this.open(floor, statement.body);
      });
      changes = { test, body, condition: this.use(statement.condition) };
    } else {
      changes = { body: this.open(floor, statement.body, boundBy(statement)) };
    }
    const carried = entry.carried.map((value) => ({ ...value, next: this.use(value.next) }));
    this.emit({ ...entry, ...changes, carried } as Statement);
  }

  private knownTrips(statement: For | Repeat | If): 0 | 1 | undefined {
    if (statement.kind === "repeat") return undefined;
    if (statement.kind === "if") return constantOf(this.use(statement.condition)) as 0 | 1;
    const [start, end] = [this.use(statement.start), this.use(statement.end)];
    if (start === end) return 0;
    const length = (constantOf(end) ?? Number.NaN) - (constantOf(start) ?? Number.NaN);
    if (length <= 0) return 0;
    return length <= statement.step ? 1 : undefined;
  }

  private inline(statement: For | Repeat | If, trips: 0 | 1): void {
    if (trips === 1) {
      if (statement.kind === "for") this.aliases.set(statement.index, statement.start);
      for (const { current, init } of statement.carried) this.aliases.set(current, init);
      for (const inner of statement.body) this.visit(inner);
    }
    for (const { init, next, result } of statement.carried) {
      this.aliases.set(result, trips === 1 ? next : init);
    }
  }
}
