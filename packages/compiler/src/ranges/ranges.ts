import { LIMITS } from "@ein/core";
import type { Compute, Operand, Register } from "../loops/nodes.js";
import { constantOf } from "../loops/operands.js";
import { Linear, linearResult } from "./linear.js";

const LEAST_INT = -(2 ** 31);
const GREATEST_INT = 2 ** 31 - 1;

/** The most steps that one proof may take. */
const EFFORT = 96;

/** What is known of a register that is not itself a linear form. */
interface Atom {
  /** Later atoms are eliminated first. */
  readonly age: number;
  /** Forms that are not negative, and in which this is the latest atom. */
  readonly facts: Linear[];
  /** Forms of which it equals one. */
  cases?: readonly Linear[];
}

/**
 * What is known about the Ints at one place in a program. It proves inequalities by eliminating one
 * register at a time, the latest first. Ints wrap, so each conclusion about a value also proves that
 * the value's form stays in range.
 */
export class Ranges {
  private readonly forms = new Map<Operand, Linear>();
  private readonly atoms = new Map<Register, Atom>();
  private readonly assumed: Atom[] = [];
  private nextAge = 0;
  private effort = 0;

  /** Runs `body`, and then forgets what it assumed. */
  scoped<T>(body: () => T): T {
    const depth = this.assumed.length;
    const value = body();
    for (const atom of this.assumed.splice(depth)) atom.facts.pop();
    return value;
  }

  /** Introduces a register of which nothing is known. */
  declare(register: Register): void {
    if (register.dtype !== "i32" || register.lanes !== 1) return;
    this.forms.delete(register);
    this.atoms.set(register, { age: this.nextAge++, facts: [] });
  }

  declareSize(register: Register): void {
    this.declare(register);
    this.assumeBetween(register, new Linear(0), new Linear(LIMITS.elements));
  }

  /** Whether `register` was introduced before `other`. */
  precedes(register: Register, other: Register): boolean {
    return this.atom(register).age < this.atom(other).age;
  }

  /** Introduces the result of an operation. */
  define(statement: Compute): void {
    const { op, args, result } = statement;
    if (result.dtype !== "i32" || result.lanes !== 1) return;
    this.declare(result);
    const form = linearResult(statement, (arg) => this.formOf(arg));
    if (form) {
      this.forms.set(result, form);
      return;
    }
    const self = Linear.of(result);
    const [x, y] = args;
    const constant = y && constantOf(y);
    if (op === "min" || op === "max") {
      const cases = args.map((arg) => this.exact(arg));
      for (const side of cases) this.assume(op === "min" ? side.minus(self) : self.minus(side), 0);
      this.atom(result).cases = cases;
    } else if (op === "select") {
      this.atom(result).cases = args.slice(1).map((arg) => this.exact(arg));
    } else if (op === "toI32" && x.dtype === "bool") {
      this.assumeBetween(result, new Linear(0), new Linear(1));
    } else if (op === "bitAnd" && constant !== undefined && constant >= 0) {
      this.assumeBetween(result, new Linear(0), new Linear(constant));
    } else if (op === "mod" || (op === "rem" && this.proves(this.exact(x)))) {
      const greatest = this.exact(y).offset(-1);
      if (this.proves(greatest)) this.assumeBetween(result, new Linear(0), greatest);
    } else if (op === "floorDiv" && constant === undefined) {
      const dividend = this.exact(x);
      const isShrinking = this.proves(dividend.offset(1)) && this.proves(this.exact(y).offset(-1));
      if (isShrinking) this.assumeBetween(result, new Linear(-1), dividend);
    } else if (constant !== undefined && constant > 0) {
      const isFloor = op === "floorDiv" || (op === "quotient" && this.proves(this.exact(x)));
      const divisor = op === "shr" ? 2 ** (constant & 31) : constant;
      if (!isFloor && op !== "shr") return;
      const remainder = this.exact(x).plus(self, -divisor);
      this.assume(remainder, 0);
      this.assume(remainder.times(-1).offset(divisor - 1), 0);
    }
  }

  /** A form that equals the operand modulo 2³². */
  formOf(operand: Operand): Linear {
    return this.forms.get(operand) ?? Linear.of(operand);
  }

  /** A form that equals the operand. */
  exact(operand: Operand): Linear {
    const form = this.forms.get(operand);
    return form && this.fits(form) ? form : Linear.of(operand);
  }

  /** Whether a form is provably an Int. */
  fits(form: Linear): boolean {
    return Ranges.limitsOf(form).every((limit) => this.proves(limit));
  }

  /** The two forms that are not negative where `form` is an Int. */
  static limitsOf(form: Linear): [Linear, Linear] {
    return [form.offset(-LEAST_INT), form.times(-1).offset(GREATEST_INT)];
  }

  /** Whether `low + gap ≤ high` is certain. */
  isAtMost(low: Operand, high: Operand, gap = 0): boolean {
    const [x, y] = [this.formOf(low), this.formOf(high)];
    return (
      this.proves(y.minus(x).offset(-gap)) &&
      this.proves(Ranges.limitsOf(x)[0]) &&
      this.proves(Ranges.limitsOf(y)[1])
    );
  }

  /** Takes it that the operand is at least `least`. */
  assumeAtLeast(operand: Operand, least: number): void {
    const form = this.exact(operand);
    // What follows should build on the value that is known, not on a form that may have wrapped.
    if (form !== this.forms.get(operand)) this.forms.delete(operand);
    this.assume(form.offset(-least));
  }

  assumeBetween(register: Register, least: Linear, greatest: Linear): void {
    this.assume(Linear.of(register).minus(least));
    this.assume(greatest.minus(Linear.of(register)));
  }

  /** Takes it that `fact ≥ 0`, and so too what follows for earlier registers, `depth` steps deep. */
  assume(fact: Linear, depth = 2): void {
    const register = this.latestOf(fact);
    if (!register || fact.magnitude > 2 ** 40) return;
    const atom = this.atom(register);
    const sign = fact.coefficient(register);
    const opposites = atom.facts.filter((other) => other.coefficient(register) * sign < 0);
    atom.facts.push(fact);
    this.assumed.push(atom);
    if (depth === 0) return;
    for (const other of opposites.slice(-4)) {
      const derived = fact.times(Math.abs(other.coefficient(register))).plus(other, Math.abs(sign));
      if (!this.proves(derived)) this.assume(derived, depth - 1);
    }
  }

  /** Whether `goal ≥ 0` is certain. */
  proves(goal: Linear): boolean {
    this.effort = EFFORT;
    return this.search(goal);
  }

  private search(goal: Linear): boolean {
    const register = this.latestOf(goal);
    if (!register) return goal.constant >= 0;
    if (this.effort-- <= 0) return false;
    const { facts, cases } = this.atom(register);
    const weight = goal.coefficient(register);
    const { magnitude } = goal;
    for (let i = facts.length - 1; i >= 0; i--) {
      const other = facts[i].coefficient(register);
      if (other * weight <= 0) continue;
      const scale = magnitude * Math.abs(other) + facts[i].magnitude * Math.abs(weight);
      if (scale > Number.MAX_SAFE_INTEGER) continue;
      if (this.search(goal.times(Math.abs(other)).plus(facts[i], -Math.abs(weight)))) return true;
    }
    if (magnitude + Math.abs(weight) * 2 ** 32 > Number.MAX_SAFE_INTEGER) return false;
    if (cases?.every((value) => this.search(goal.with(register, value)))) return true;
    return this.search(goal.with(register, new Linear(weight > 0 ? LEAST_INT : GREATEST_INT)));
  }

  private atom(register: Register): Atom {
    if (!this.atoms.has(register)) this.atoms.set(register, { age: -this.atoms.size, facts: [] });
    return this.atoms.get(register) as Atom;
  }

  private latestOf(form: Linear): Register | undefined {
    let latest: Register | undefined;
    for (const register of form.terms.keys()) {
      if (!latest || this.precedes(latest, register)) latest = register;
    }
    return latest;
  }
}
