import type { Builder } from "./builder.js";
import { Cloner, rebuild } from "./clone.js";
import { controlsOf, dependents } from "./dependence.js";
import type { Block, Carried, For, If, Operand, Register, Repeat, Statement } from "./nodes.js";
import { inputsOf, isControl, someStatement } from "./walk.js";

/** The values that some registers have in one copy of a block. */
export type Bindings = readonly (readonly [Register, Operand])[];

/**
 * Emits several independent copies of a block as one: what they have in common is computed once, and
 * their inner loops run together. The result finds each copy's version of a register.
 *
 *   for k: s += a[i][k]·b[k]   with i = 0, 1   →   for k: x = b[k]; s0 += a[0][k]·x; s1 += a[1][k]·x
 */
export function jam(builder: Builder, block: Block, bindings: readonly Bindings[]): Cloner[] {
  const shared = new Cloner();
  const copies = bindings.map((entries) => new Cloner(entries, shared));
  const varying = dependents(
    block,
    bindings[0].map(([register]) => register),
  );
  new Jammer(builder, shared, copies, varying).block(block);
  return copies;
}

class Jammer {
  private readonly varies = (operand: Operand): boolean => this.varying.has(operand);

  constructor(
    private readonly builder: Builder,
    private readonly shared: Cloner,
    private readonly copies: readonly Cloner[],
    private readonly varying: ReadonlySet<Operand>,
  ) {}

  /** Between loops the copies follow one another whole, which keeps few values alive at a time. */
  block(block: Block): void {
    let run: Statement[] = [];
    const flush = (): void => {
      for (const copy of this.copies) this.builder.emitAll(copy.block(run));
      run = [];
    };
    for (const statement of block) {
      if (isControl(statement) && this.canShare(statement)) {
        flush();
        this.control(statement);
      } else if (isControl(statement) || inputsOf(statement).some(this.varies)) {
        run.push(statement);
      } else {
        this.builder.emit(rebuild(statement, this.shared));
      }
    }
    flush();
  }

  private canShare(statement: For | Repeat | If): boolean {
    if (!controlsOf(statement).some(this.varies)) return true;
    if (statement.kind !== "repeat" || !statement.masked) return false;
    return !someStatement([...statement.test, ...statement.body], (inner) => isControl(inner));
  }

  private control(statement: For | Repeat | If): void {
    const { builder, shared } = this;
    const entries = statement.carried.flatMap((value) =>
      (this.varies(value.current) ? this.copies : [shared]).map((copy) => ({
        copy,
        value,
        init: copy.use(value.init),
        current: copy.define(value.current),
      })),
    );
    const nested = (block: Block): Block => builder.capture(() => this.block(block))[0];
    const exits = (): Carried[] =>
      entries.map(({ copy, value, init, current }) => ({
        ...value,
        init,
        current,
        next: copy.use(value.next),
        result: copy.define(value.result),
      }));

    if (statement.kind === "for") {
      const [start, end] = [shared.use(statement.start), shared.use(statement.end)];
      const index = shared.define(statement.index);
      builder.emit({
        ...statement,
        start,
        end,
        index,
        body: nested(statement.body),
        carried: exits(),
      });
    } else if (statement.kind === "if") {
      const condition = shared.use(statement.condition);
      builder.emit({ ...statement, condition, body: nested(statement.body), carried: exits() });
    } else {
      const [test, condition] = builder.capture(() => {
        this.block(statement.test);
        const conditions = this.copies.map((copy) => copy.use(statement.condition));
        return conditions.reduce((any, next) => builder.op("or", any, next));
      });
      builder.emit({
        ...statement,
        test,
        condition,
        body: nested(statement.body),
        carried: exits(),
      });
    }
  }
}
