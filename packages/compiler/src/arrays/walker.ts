import {
  EinTypeError,
  keepsRule,
  SCALAR_OPS,
  type Scalar,
  sizeError,
  type Tensor,
  zeroOf,
} from "@ein/core";
import { callEachElement } from "./call-each-element.js";
import { callLibrary, retain, type Values } from "./call-library.js";
import type { ArrayLibrary } from "./library.js";
import type {
  ArrayProgram,
  ArrayRegister,
  Block,
  Blocks,
  CallHost,
  For,
  Host,
  Operand,
  Query,
  Register,
  Repeat,
  Statement,
} from "./nodes.js";

/**
 * Runs the array IR on a library. It takes an array for each input that is an array register, and
 * gives one for every result, of rank 0 for a scalar. The inputs stay the caller's, the results
 * become the caller's, and every other array is disposed of, even after an error.
 */
export function runArrays<A>(
  program: ArrayProgram,
  library: ArrayLibrary<A>,
  inputs: readonly (A | Scalar)[],
): A[] {
  const walker = new Walker(library);
  for (const [position, input] of program.inputs.entries())
    walker.values.set(input, inputs[position]);
  return walker.frame(() => {
    walker.run(program.body);
    return program.results.map((result) => walker.keep(result, true) as A);
  });
}

class Walker<A> implements Values<A> {
  readonly values = new Map<Operand, A | Scalar>();
  /** The registers whose arrays are still to be disposed of, for each open block. */
  private readonly frames: Set<ArrayRegister>[] = [];
  private readonly temporaries: A[] = [];

  constructor(private readonly library: ArrayLibrary<A>) {}

  readonly array = (register: ArrayRegister): A => this.values.get(register) as A;

  readonly scalar = (operand: Host): Scalar =>
    operand.kind === "immediate" ? operand.value : (this.values.get(operand) as Scalar);

  readonly temporary = (array: A): A => {
    this.temporaries.push(array);
    return array;
  };

  /** Runs `body`, and then disposes of the arrays that it defined. */
  frame<T>(body: () => T): T {
    this.frames.push(new Set());
    try {
      return body();
    } finally {
      this.dropTemporaries();
      for (const register of this.frames.pop() ?? []) this.library.dispose?.(this.array(register));
    }
  }

  /** A value that outlives its frame. */
  keep(operand: Operand, asArray = false): A | Scalar {
    if (operand.kind === "array") return retain(this.library, this.array(operand));
    return asArray
      ? this.library.full(operand.dtype, [], this.scalar(operand))
      : this.scalar(operand);
  }

  run(block: Block): void {
    for (const statement of block) this.step(statement);
  }

  private dropTemporaries(): void {
    for (const array of this.temporaries.splice(0)) this.library.dispose?.(array);
  }

  private define(register: Register, value: A | Scalar): void {
    this.values.set(register, value);
    if (register.kind === "array") this.frames[this.frames.length - 1].add(register);
  }

  private int(operand: Host): number {
    return Number(this.scalar(operand));
  }

  private step(statement: Statement): void {
    switch (statement.kind) {
      case "call":
        this.define(
          statement.result,
          callLibrary(this.library, statement.call, statement.result.dtype, this),
        );
        this.dropTemporaries();
        break;
      case "query":
        this.define(statement.result, this.query(statement.query));
        break;
      case "check": {
        const sizes = statement.sizes.map((size) => this.int(size));
        if (!keepsRule(statement.rule, sizes))
          throw sizeError(statement.rule, statement.site, sizes);
        break;
      }
      case "for":
      case "repeat":
        this.loop(statement);
        break;
      case "blocks":
        this.blocks(statement);
        break;
      case "callHost":
        this.callHost(statement);
        break;
      case "free":
        for (const register of statement.arrays) {
          this.frames[this.frames.length - 1].delete(register);
          this.library.dispose?.(this.array(register));
          this.values.delete(register);
        }
    }
  }

  private query(query: Query): Scalar {
    if (query.op === "size") return this.library.shapeOf(this.array(query.array))[query.axis];
    if (query.op === "read") {
      const [element] = this.tensor(query.array).data;
      return query.array.dtype === "bool" ? element === 1 : element;
    }
    const [x, y, z] = query.args.map(this.scalar);
    if (query.f === "select") return x ? y : z;
    return SCALAR_OPS[query.f].meanings[query.args[0].dtype]?.(x, y) as Scalar;
  }

  private tensor(register: ArrayRegister): Tensor {
    return this.library.toTensor(this.array(register), register.dtype);
  }

  private loop(loop: For | Repeat): void {
    const { carried } = loop;
    let state = carried.map(({ init }) => this.keep(init));
    for (let step = 0, isRunning = true; isRunning; step++) {
      if (loop.kind === "for" && step >= this.int(loop.count)) break;
      state = this.frame(() => {
        for (const [i, { current }] of carried.entries()) this.define(current, state[i]);
        // Here the frame owns the state, and so frees it if the deferred calls fail.
        this.library.endStep?.();
        if (loop.kind === "for") this.define(loop.index, step);
        else this.run(loop.test);
        isRunning = loop.kind === "for" || this.scalar(loop.condition) === true;
        if (isRunning) this.run(loop.body);
        return carried.map(({ current, next }) => this.keep(isRunning ? next : current));
      });
    }
    for (const [i, { result }] of carried.entries()) this.define(result, state[i]);
  }

  private blocks(loop: Blocks): void {
    const { library } = this;
    const [count, length] = [this.int(loop.count), this.int(loop.length)];
    const parts: A[][] = [];
    try {
      for (let start = 0; start < Math.max(count, 1); start += length) {
        this.values.set(loop.start, start).set(loop.size, Math.min(length, count - start));
        this.frame(() => {
          this.run(loop.body);
          parts.push(loop.yields.map((array) => this.keep(array) as A));
        });
        if (length < count) library.endStep?.();
      }
      for (const [i, result] of loop.results.entries()) {
        const own = parts.map((part) => part[i]);
        const shape = library.shapeOf(own[0]);
        if (own.length === 1) this.define(result, retain(library, own[0]));
        else if (!shape.includes(0)) this.define(result, library.concat(own, 0));
        else
          this.define(
            result,
            library.full(result.dtype, shape.with(0, count), zeroOf(result.dtype)),
          );
      }
    } finally {
      for (const array of parts.flat()) library.dispose?.(array);
    }
  }

  private callHost({ host, batch, mask, args, results }: CallHost): void {
    const { library } = this;
    const sizes = batch.map((size) => this.int(size));
    if (!host.batched) {
      const inputs = args.map((arg) => this.tensor(arg));
      const tensors = callEachElement(host, sizes, inputs, mask && this.tensor(mask));
      for (const [i, result] of results.entries())
        this.define(result, library.fromTensor(tensors[i]));
      return;
    }
    const arrays = (library.callBatched?.(host, args.map(this.array), sizes.length) ??
      host.batched(args.map(this.array))) as A[];
    for (const [i, result] of results.entries()) this.define(result, arrays[i]);
    for (const result of results) {
      const shape = library.shapeOf(this.array(result));
      if (shape.length === result.rank && sizes.every((size, axis) => shape[axis] === size))
        continue;
      throw new EinTypeError(
        "batched-result",
        `the batched form of ${host.name} gave the shape [${shape.join(", ")}] for a batch of [${sizes.join(", ")}]\n` +
          `Return an array of rank ${result.rank} that starts with the axes of the batch.`,
      );
    }
  }
}
