import { type DType, SCALAR_OPS } from "@ein/core";
import { scalarText } from "@ein/core/internal";
import type {
  ArrayRegister,
  Block,
  Call,
  ElementOp,
  Host,
  HostRegister,
  Operand,
  Query,
  Register,
  Statement,
} from "../arrays/nodes.js";
import { int, operandsOf, resultsOf } from "../arrays/operands.js";
import { foldedValue, identityOperand } from "../identities.js";

interface Level {
  readonly statements: Statement[];
  readonly keys: string[];
  /** The outermost level to which a statement may move from here. */
  readonly floor: number;
}

/** The dtype that an operation on elements gives. */
export function dtypeOf(f: ElementOp, args: readonly Operand[]): DType {
  return f === "select" ? args[1].dtype : (SCALAR_OPS[f].result ?? args[0].dtype);
}

/**
 * Appends statements of the array IR. It shares equal calls, moves each out of the loops that it
 * does not depend on, and knows the shape of every array.
 */
export class Writer {
  private readonly levels: Level[] = [{ statements: [], keys: [], floor: 0 }];
  private readonly places = new Map<Operand, { readonly id: number; readonly depth: number }>();
  private readonly shared = new Map<string, Register>();
  private readonly shapes = new Map<Operand, readonly Host[]>();
  private readonly calls = new Map<Operand, Call>();
  private readonly equals = new Map<Host, Host>();
  private readonly sizes = new Set<Host>();

  get block(): Block {
    return this.levels[0].statements;
  }

  /**
   * Runs `fill` in a new block that starts with the registers `bound`. Nothing moves out of a block
   * that `isGuarded` by the test before it.
   */
  capture<T>(bound: readonly Register[], fill: () => T, isGuarded = false): [Block, T] {
    const floor = isGuarded ? this.levels.length : this.levels[this.levels.length - 1].floor;
    const level: Level = { statements: [], keys: [], floor };
    this.levels.push(level);
    this.place(bound, this.levels.length - 1);
    const value = fill();
    this.levels.pop();
    for (const key of level.keys) this.shared.delete(key);
    return [level.statements, value];
  }

  emit(statement: Statement): void {
    this.levels[this.levels.length - 1].statements.push(statement);
    this.place(resultsOf(statement), this.levels.length - 1);
    if (statement.kind !== "check" || this.levels.length > 1) return;
    // What a check at the top level shows holds to the end of the program.
    const age = (size: Host): number =>
      this.places.get(size)?.id ?? (size.kind === "host" ? 0 : -1);
    const [first, second] = statement.sizes.map(this.canonical).sort((a, b) => age(a) - age(b));
    if (statement.rule !== "equal") this.sizes.add(first);
    else if (second.kind === "host" && second !== first) this.equals.set(second, first);
  }

  /** The one name for all the sizes that are known to equal this one. */
  readonly canonical = (size: Host): Host => {
    const other = this.equals.get(size);
    return other ? this.canonical(other) : size;
  };

  /** A register for an array. The sizes that `shape` leaves out are asked of the library. */
  array(name: string, dtype: DType, shape: readonly (Host | null)[]): ArrayRegister {
    const register: ArrayRegister = { kind: "array", name, dtype, rank: shape.length };
    this.shapes.set(register, shape as readonly Host[]);
    return register;
  }

  shapeOf(operand: Operand): readonly Host[] {
    if (operand.kind !== "array") return [];
    const known = this.shapes.get(operand) ?? [];
    return known.map((size, axis) => {
      const found = this.canonical(size ?? this.query({ op: "size", array: operand, axis }, "i32"));
      this.sizes.add(found);
      return found;
    });
  }

  /** The call that gave an array. */
  callOf(array: ArrayRegister): Call | undefined {
    return this.calls.get(array);
  }

  call(call: Call, dtype: DType, shape: readonly (Host | null)[]): ArrayRegister {
    const result = this.array("", dtype, shape);
    this.calls.set(result, call);
    // Its shape counts as an operand, so that the sizes are visible wherever the array is.
    const sizes = shape.filter((size) => size !== null);
    return this.share(call, { kind: "call", result, call }, sizes) as ArrayRegister;
  }

  query(query: Query, dtype: DType): Host {
    const result: HostRegister = { kind: "host", name: "", dtype };
    return this.share(query, { kind: "query", result, query }) as HostRegister;
  }

  /** Arithmetic on the host. A number is an Int. */
  host(f: ElementOp, ...terms: (Host | number)[]): Host {
    const args = terms.map((term) => (typeof term === "number" ? int(term) : this.canonical(term)));
    const [x, y] = args;
    const values = args.map((arg) => (arg.kind === "immediate" ? arg.value : undefined));
    if (f === "select" && x.kind === "immediate") return args[x.value ? 1 : 2];
    const dtype = dtypeOf(f, args);
    const value = foldedValue(f, x.dtype, values);
    if (value !== undefined) return { kind: "immediate", dtype, value };
    if (f === "sub" && x === y) return int(0);
    if (f === "max" && this.sizes.has(x) && values[1] === 0) return x;
    const kept = identityOperand(f, x.dtype, values, x === y);
    return kept === undefined ? this.query({ op: "compute", f, args }, dtype) : args[kept];
  }

  product(sizes: readonly Host[]): Host {
    return sizes.reduce((all, size) => this.host("mul", all, size), int(1));
  }

  private place(registers: readonly Register[], depth: number): void {
    for (const register of registers) this.places.set(register, { id: this.places.size, depth });
  }

  private share(
    what: Call | Query,
    statement: Statement & { readonly result: Register },
    sizes: readonly Host[] = [],
  ): Register {
    const key = JSON.stringify(what, (_, part) => {
      if (part?.kind === "immediate") return `${part.dtype} ${scalarText(part.value)}`;
      if (part?.kind) return this.places.get(part)?.id ?? this.placeInput(part);
      return what.op === "literal" && part === what.tensor ? this.places.size : part;
    });
    const twin = this.shared.get(key);
    if (twin) return twin;
    let depth = this.levels[this.levels.length - 1].floor;
    for (const operand of [...operandsOf(what), ...sizes]) {
      depth = Math.max(depth, this.places.get(operand)?.depth ?? 0);
    }
    this.shared.set(key, statement.result);
    this.levels[depth].keys.push(key);
    this.levels[depth].statements.push(statement);
    this.place([statement.result], depth);
    return statement.result;
  }

  private placeInput(register: Register): number {
    this.place([register], 0);
    return this.places.size - 1;
  }
}
