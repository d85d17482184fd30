import type { Compute, Operand, Register } from "../loops/nodes.js";
import { constantOf } from "../loops/operands.js";

const NO_TERMS: ReadonlyMap<Register, number> = new Map();

/** A sum of multiples of Int registers and a constant, in integers that do not wrap. */
export class Linear {
  constructor(
    readonly constant: number,
    readonly terms: ReadonlyMap<Register, number> = NO_TERMS,
  ) {}

  static of(operand: Operand): Linear {
    if (operand.kind === "immediate") return new Linear(Number(operand.value));
    return new Linear(0, new Map([[operand, 1]]));
  }

  coefficient(register: Register): number {
    return this.terms.get(register) ?? 0;
  }

  /** `this + factor·other` */
  plus(other: Linear, factor = 1): Linear {
    const terms = new Map(this.terms);
    for (const [register, coefficient] of other.terms) {
      const total = this.coefficient(register) + factor * coefficient;
      if (total === 0) terms.delete(register);
      else terms.set(register, total);
    }
    return new Linear(this.constant + factor * other.constant, terms);
  }

  minus(other: Linear): Linear {
    return this.plus(other, -1);
  }

  offset(amount: number): Linear {
    return new Linear(this.constant + amount, this.terms);
  }

  times(factor: number): Linear {
    return factor === 1 ? this : new Linear(0).plus(this, factor);
  }

  /** The form with `value` in place of `register`. */
  with(register: Register, value: Linear): Linear {
    return this.plus(value.minus(Linear.of(register)), this.coefficient(register));
  }

  /** The largest of its numbers, which says whether arithmetic on it is still exact. */
  get magnitude(): number {
    let largest = Math.abs(this.constant);
    for (const coefficient of this.terms.values())
      largest = Math.max(largest, Math.abs(coefficient));
    return largest;
  }
}

const MOST_TERMS = 6;

/** The result of an operation on scalar Ints as a form that equals it modulo 2³², if there is one. */
export function linearResult(
  { op, args, result }: Compute,
  formOf: (operand: Operand) => Linear,
): Linear | undefined {
  if (result.dtype !== "i32" || result.lanes !== 1) return undefined;
  const [x, y] = args;
  let form: Linear | undefined;
  if (op === "add" || op === "sub") form = formOf(x).plus(formOf(y), op === "add" ? 1 : -1);
  else if (op === "neg") form = formOf(x).times(-1);
  else if (op === "mul") {
    const factor = constantOf(y) ?? constantOf(x);
    if (factor !== undefined) form = formOf(y.kind === "immediate" ? x : y).times(factor);
  }
  return form && form.terms.size <= MOST_TERMS && form.magnitude <= 2 ** 31 ? form : undefined;
}
