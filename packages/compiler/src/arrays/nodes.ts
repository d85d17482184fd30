/**
 * The array IR: a program as calls on whole arrays, in structured single-assignment form. Sizes and
 * loop counters are JavaScript scalars on the host. Everything else is an array of the library.
 *
 * Every position that a call is given is in range. Any axis may be empty.
 */
import type {
  AggregateOp,
  CheckSite,
  DType,
  GradientOp,
  HostFunction,
  Scalar,
  ScalarOp,
  SizeRule,
  Tensor,
} from "@ein/core";

/** A constant on the host. */
export interface Immediate {
  readonly kind: "immediate";
  readonly dtype: DType;
  readonly value: Scalar;
}

/** An Int or a Bool on the host. Its identity is the object, and its name is any text. */
export interface HostRegister {
  readonly kind: "host";
  readonly name: string;
  readonly dtype: DType;
}

/** An array of the library, perhaps of rank 0. Its identity is the object, and its name is any text. */
export interface ArrayRegister {
  readonly kind: "array";
  readonly name: string;
  readonly dtype: DType;
  readonly rank: number;
}

/** A scalar on the host. */
export type Host = Immediate | HostRegister;

/** A value that is assigned in one place. */
export type Register = HostRegister | ArrayRegister;

/** What a statement reads. */
export type Operand = Immediate | Register;

/** An operation on elements: one of `SCALAR_OPS`, or `select(condition, x, y)`. */
export type ElementOp = Exclude<ScalarOp, GradientOp> | "select";

/** A call that gives one array. It changes none of its operands, but may share memory with them. */
export type Call =
  | { readonly op: "literal"; readonly tensor: Tensor }
  | { readonly op: "full"; readonly value: Host; readonly shape: readonly Host[] }
  /** The Ints from 0 up to `count`. */
  | { readonly op: "iota"; readonly count: Host }
  /** At least one operand is an array. The arrays have one rank or rank 0, and axes of 1 broadcast. */
  | { readonly op: "map"; readonly f: ElementOp; readonly args: readonly Operand[] }
  /** Axis `i` of the result is axis `axes[i]` of the array. */
  | { readonly op: "transpose"; readonly array: ArrayRegister; readonly axes: readonly number[] }
  /** Adds axes of size 1, which have these ascending positions in the result. */
  | { readonly op: "expand"; readonly array: ArrayRegister; readonly axes: readonly number[] }
  | { readonly op: "reshape"; readonly array: ArrayRegister; readonly shape: readonly Host[] }
  /** Repeats the axes of size 1. The rank stays. */
  | { readonly op: "broadcast"; readonly array: ArrayRegister; readonly shape: readonly Host[] }
  | (Along<"slice"> & { readonly start: Host; readonly count: Host })
  /** One position of an axis, which is dropped. */
  | (Along<"index"> & { readonly position: Host })
  /** Repeats the first and the last element. An empty axis gets zeros. The amounts are often 0. */
  | (Along<"pad"> & { readonly before: Host; readonly after: Host })
  /** The axes of `indices` take the place of `axis`. */
  | (Along<"take"> & { readonly indices: ArrayRegister })
  /** Drops an axis. An empty one gives the identity, or position 0. */
  | (Along<"reduce"> & { readonly f: AggregateOp })
  | { readonly op: "concat"; readonly arrays: readonly ArrayRegister[]; readonly axis: number }
  /** Floats, `[m, k]` by `[k, n]` or `[b, m, k]` by `[b, k, n]`. */
  | { readonly op: "matmul"; readonly left: ArrayRegister; readonly right: ArrayRegister }
  /** `values[k]` added to, or in place of, `array[indices[k]]`. For `set` the indices differ. */
  | {
      readonly op: "scatter";
      readonly f: "add" | "set";
      readonly array: ArrayRegister;
      readonly indices: ArrayRegister;
      readonly values: ArrayRegister;
    }
  /** Along the last axis: ascending and stable, NaN last, 0 equal to −0. */
  | { readonly op: "argsort"; readonly array: ArrayRegister }
  /** One of two arrays of one type, as it is. */
  | {
      readonly op: "choose";
      readonly condition: Host;
      readonly whenTrue: ArrayRegister;
      readonly whenFalse: ArrayRegister;
    };

/** A call that works along one axis of one array. */
export interface Along<Op extends string> {
  readonly op: Op;
  readonly array: ArrayRegister;
  readonly axis: number;
}

/** A way to get a scalar on the host. */
export type Query =
  | { readonly op: "compute"; readonly f: ElementOp; readonly args: readonly Host[] }
  | Along<"size">
  /** The element of an array of rank 0, for which the library has to wait. */
  | { readonly op: "read"; readonly array: ArrayRegister };

/** A list of statements, run in order. */
export type Block = readonly Statement[];

/** Any statement. */
export type Statement =
  | { readonly kind: "call"; readonly result: ArrayRegister; readonly call: Call }
  | { readonly kind: "query"; readonly result: HostRegister; readonly query: Query }
  /** Throws `sizeError(rule, site, sizes)` unless the sizes keep the rule. */
  | {
      readonly kind: "check";
      readonly rule: SizeRule;
      readonly site: CheckSite;
      readonly sizes: readonly Host[];
    }
  | For
  | Repeat
  | Blocks
  | CallHost
  /** Nothing reads these again. Those that a block passes on, and the inputs, are never listed. */
  | { readonly kind: "free"; readonly arrays: readonly ArrayRegister[] };

/** A value that passes from one step of a loop to the next. */
export interface Carried {
  readonly current: Register;
  readonly init: Operand;
  readonly next: Operand;
  readonly result: Register;
}

/** Runs `body` for each `index` from 0 up to `count`. */
export interface For {
  readonly kind: "for";
  readonly index: HostRegister;
  readonly count: Host;
  readonly carried: readonly Carried[];
  readonly body: Block;
}

/** Runs `test`, stops unless `condition` holds, runs `body`, and starts again. */
export interface Repeat {
  readonly kind: "repeat";
  readonly carried: readonly Carried[];
  /** Its registers are visible in `body`. */
  readonly test: Block;
  readonly condition: Host;
  readonly body: Block;
}

/**
 * Bounds memory: runs `body` for each run of `length` or fewer of `count` positions, and joins what
 * it yields along the first axis. Where `count` is 0 it runs once, on no positions.
 */
export interface Blocks {
  readonly kind: "blocks";
  readonly count: Host;
  readonly length: Host;
  readonly start: HostRegister;
  readonly size: HostRegister;
  readonly body: Block;
  readonly yields: readonly ArrayRegister[];
  readonly results: readonly ArrayRegister[];
}

/** Calls a host function for each element of a batch. Each array here starts with the batch axes. */
export interface CallHost {
  readonly kind: "callHost";
  readonly host: HostFunction;
  readonly batch: readonly Host[];
  /** Where this is false the result is not used. */
  readonly mask?: ArrayRegister;
  readonly args: readonly ArrayRegister[];
  readonly results: readonly ArrayRegister[];
}

/** A whole program. An Int or Bool parameter is on the host, and any other is an array. */
export interface ArrayProgram {
  readonly inputs: readonly Register[];
  readonly body: Block;
  readonly results: readonly Operand[];
}
