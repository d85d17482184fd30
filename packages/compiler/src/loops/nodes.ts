/**
 * The loop IR: buffers, loops, and operations on scalars and SIMD vectors, in structured
 * single-assignment form. Operands are never nested, so a long chain is a long list.
 *
 * A register is visible from its definition to the end of the block that holds it. Every access to
 * memory is in range, and no operation traps.
 */
import type {
  CheckSite,
  Combiner,
  DType,
  GradientOp,
  HostFunction,
  Scalar,
  ScalarOp,
  SizeRule,
} from "@ein/core";

/** A value that is assigned in one place. Its identity is the object. */
export interface Register {
  readonly kind: "register";
  /** A hint for people, which is not unique and may be any text. */
  readonly name: string;
  readonly dtype: DType;
  /** 1 for a scalar, more for a vector, and 0 for a buffer of `dtype` elements. */
  readonly lanes: number;
}

/** A constant, which is the same in every lane. With 0 lanes it is a buffer that is never used. */
export interface Immediate {
  readonly kind: "immediate";
  readonly dtype: DType;
  readonly lanes: number;
  readonly value: Scalar;
}

/** What a statement reads. */
export type Operand = Register | Immediate;

/** Functions that the platform's maths library computes. Backends see them on scalars only. */
export const LIBRARY_OPS = [
  "exp",
  "expm1",
  "log",
  "log1p",
  "log2",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "atan2",
  "sinh",
  "cosh",
  "tanh",
  "pow",
] as const satisfies readonly ScalarOp[];

/** A function of floats with the meaning that it has in `Math`. */
export type LibraryOp = (typeof LIBRARY_OPS)[number];

/** Operations that the compiler rewrites, so that backends never see them. */
export type CompositeOp =
  "gt" | "ge" | "mod" | "floorDiv" | "round" | "sign" | "isNaN" | "isFinite";

/**
 * The operations that a backend prints. Those of `ScalarOp` keep their meaning, lane by lane, with
 * these differences: the integer `rem` never has a divisor of 0 or −1, the `rem` of floats is on
 * scalars only, `pow` is on floats only, and the count of a vector shift may be a scalar. A scalar
 * shift has a count of its own dtype.
 */
export type PrimitiveOp =
  | Exclude<ScalarOp, CompositeOp | GradientOp>
  /** `(condition, x, y)`. The condition has the lanes of `x`, or one lane if `x` is a buffer. */
  | "select"
  /** `(x, y)`: integer division towards zero, on scalars. The divisor is never 0 or −1. */
  | "quotient"
  /** `(x, y, z)`: `x·y + z`, fused. Only for a target with `fusedMultiplyAdd`. */
  | "mulAdd"
  /** `(x)`: the same bits as `f64` ↔ `i64` or `f32` ↔ `i32`. Only for a target with vectors. */
  | "bitcast"
  /** `(x)`: a vector with the scalar in every lane. */
  | "splat"
  /** `(...lanes)`: a vector made from scalars. */
  | "pack"
  /** `(vector, immediate)`: one lane. */
  | "lane"
  /** `(vector, immediate)`: lane `i` of the result is lane `i ^ immediate`. */
  | "swapLanes"
  /** `(mask)`: whether any lane of a Bool vector is true. */
  | "anyLane"
  /** `(buffer, count)`: the buffer that starts `count` elements later. See `Target.pointers`. */
  | "advance"
  /** `()`: an Int above every `Kernel.thread`. */
  | "threadCount";

/** Any operation. */
export type LoopOp = PrimitiveOp | CompositeOp;

/** A list of statements, run in order. */
export type Block = readonly Statement[];

/** Any statement. */
export type Statement =
  | Compute
  | Load
  | Store
  | Allocate
  | Free
  | For
  | Repeat
  | If
  | Assert
  | CallHost
  | Launch
  | Return;

/** A pure operation. */
export interface Compute {
  readonly kind: "compute";
  readonly result: Register;
  readonly op: LoopOp;
  readonly args: readonly Operand[];
}

/** The element `index + offset` of a buffer. A vector takes the elements that follow it too. */
export interface Address {
  readonly buffer: Operand;
  /** An Int. It may be negative where the buffer is the result of `advance`. */
  readonly index: Operand;
  /** From 0 to 512. */
  readonly offset: number;
}

/** Reads memory. A vector need not be aligned. */
export interface Load extends Address {
  readonly kind: "load";
  readonly result: Register;
}

/** Writes memory. */
export interface Store extends Address {
  readonly kind: "store";
  readonly value: Operand;
}

/** Makes a buffer, or throws `LimitError`. Kernels never allocate. */
export interface Allocate {
  readonly kind: "allocate";
  readonly result: Register;
  /** The number of elements, at least 1. It is an `f64`, so that it cannot wrap. */
  readonly length: Operand;
  /** A Bool. Where it is false the contents are undefined. */
  readonly zeroed: Operand;
}

/** Ends the life of a whole buffer. The backend frees what is left when the program ends. */
export interface Free {
  readonly kind: "free";
  readonly buffer: Operand;
}

/** A value that passes through a block. All the values of one block change at once. */
export interface Carried {
  /** Inside the block: `init` the first time, and after that the previous `next`. */
  readonly current: Register;
  readonly init: Operand;
  readonly next: Operand;
  /** After the block: the last `next`, or `init` if the block did not run. */
  readonly result: Register;
  /** Set where `next` combines `current` with a value that is independent of all carried values. */
  readonly combiner?: Combiner;
}

/** Runs `body` for `index = start; index < end; index += step`, where the sum never wraps. */
export interface For {
  readonly kind: "for";
  readonly index: Register;
  readonly start: Operand;
  readonly end: Operand;
  readonly step: number;
  /** Whether the iterations may run in any order, given the `combiner` of each carried value. */
  readonly independent: boolean;
  readonly carried: readonly Carried[];
  readonly body: Block;
}

/** Runs `test`, stops unless the scalar `condition` holds, runs `body`, and starts again. */
export interface Repeat {
  readonly kind: "repeat";
  readonly carried: readonly Carried[];
  /** Its registers are visible in `body`. */
  readonly test: Block;
  readonly condition: Operand;
  readonly body: Block;
  /** Whether running `body` after the condition has failed would change nothing. */
  readonly masked: boolean;
}

/** Runs `body` once if the scalar `condition` holds. */
export interface If {
  readonly kind: "if";
  readonly condition: Operand;
  readonly carried: readonly Carried[];
  readonly body: Block;
}

/** Unless the scalar `condition` holds, stops the program with `sizeError(rule, site, sizes)`. */
export interface Assert {
  readonly kind: "assert";
  readonly condition: Operand;
  readonly rule: SizeRule;
  readonly site: CheckSite;
  /** One or two Ints. */
  readonly sizes: readonly Operand[];
}

/** A scalar if `shape` is empty, and otherwise a row-major array at the start of a buffer. */
export interface Boundary<T extends Operand = Operand> {
  readonly value: T;
  readonly shape: readonly T[];
}

/**
 * Calls `callHost(host, args)`. The host gets copies of the arrays. Each array that it gives back
 * is copied to a new buffer, which the program owns. Kernels never call the host.
 */
export interface CallHost {
  readonly kind: "callHost";
  readonly host: HostFunction;
  readonly args: readonly Boundary[];
  readonly results: readonly Boundary<Register>[];
}

/** A function that sees only its own parameters. It holds no `Launch`. */
export interface Kernel {
  /** From 0 to `Launch.tasks` − 1. */
  readonly task: Register;
  /** Different for tasks that run at the same time, and 0 where there is one task. */
  readonly thread: Register;
  /** Scalars and buffers. The caller may have registers that are the same objects. */
  readonly params: readonly Register[];
  readonly body: Block;
}

/** Runs a kernel once for each task, in any order and on any threads, and waits for them all. */
export interface Launch {
  readonly kind: "launch";
  readonly kernel: Kernel;
  /** An Int, at least 1. One task runs on the caller with no synchronisation. */
  readonly tasks: Operand;
  readonly args: readonly Operand[];
}

/** Ends the program. Each array is a different whole buffer that the program made. */
export interface Return {
  readonly kind: "return";
  readonly results: readonly Boundary[];
}

/** A whole program. Its inputs are never written to, and its last statement is its only `Return`. */
export interface LoopProgram {
  readonly inputs: readonly Boundary<Register>[];
  readonly body: Block;
}
