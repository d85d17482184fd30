import type { loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { forEachStatement } from "@ein/compiler/printing";
import { InternalError } from "@ein/core";
import { expressionOf } from "./expressions.js";
import { Scope } from "./scope.js";

/** V8 does not optimise a function with much more than twice this many statements. */
const MAX_NEST_STATEMENTS = 1500;

/** The body of a function that takes a `Runtime` and gives the program's main function. */
export function printProgram(program: loops.LoopProgram, survey: printing.Survey): string {
  const slots = new printing.Slots(program.inputs.flatMap(printing.partsOf), program.body);
  const scope = new Scope(slots);
  const nests: string[] = [];
  const printer = new Printer(scope, survey, nests);
  printer.unpack("inputs", program.inputs);
  printer.block(program.body);
  return [
    '"use strict";\nconst { fail, host, saturate64, unused } = runtime;',
    ...nests,
    `return ${scope.finish("main", ["inputs", "buffers", "spilled = []"])};`,
  ].join("\n\n");
}

/**
 * Whether a loop gets a function of its own. The engine then optimises each nest once, when it is
 * hot, and does not throw that code away on reaching a later loop that has not run yet.
 */
function isNest(loop: loops.For | loops.Repeat): boolean {
  let count = 0;
  let onlyComputes = true;
  forEachStatement([loop], ({ kind }) => {
    count++;
    if (kind === "allocate" || kind === "free") onlyComputes = false;
  });
  return onlyComputes && count <= MAX_NEST_STATEMENTS;
}

class Printer {
  /** `nests` collects the functions of loops, and is absent inside one of them. */
  constructor(
    private readonly scope: Scope,
    private readonly survey: printing.Survey,
    private readonly nests?: string[],
  ) {}

  block(block: loops.Block): void {
    for (const statement of block) this.statement(statement);
  }

  /** Sets registers from a list of `LoopValue`s. */
  unpack(list: string, values: readonly loops.Boundary<loops.Register>[]): void {
    values.forEach(({ value, shape }, position) => {
      const item = `${list}[${position}]`;
      this.scope.assign(value, shape.length > 0 ? `${item}.data` : item);
      for (const [axis, size] of shape.entries()) {
        this.scope.assign(size, `${item}.shape[${axis}] | 0`);
      }
    });
  }

  private statement(statement: loops.Statement): void {
    const { scope } = this;
    switch (statement.kind) {
      case "compute": {
        const texts = statement.args.map((arg) => scope.read(arg));
        scope.assign(statement.result, expressionOf(statement, texts));
        break;
      }
      case "load": {
        const test = statement.result.dtype === "bool" ? " !== 0" : "";
        scope.assign(statement.result, this.element(statement) + test);
        break;
      }
      case "store": {
        const toByte = statement.value.dtype === "bool" ? " ? 1 : 0" : "";
        scope.line(`${this.element(statement)} = ${scope.read(statement.value)}${toByte};`);
        break;
      }
      case "allocate": {
        const { result, length, zeroed } = statement;
        scope.assign(result, `buffers.allocate("${result.dtype}", ${this.list([length, zeroed])})`);
        break;
      }
      case "free":
        scope.line(`buffers.free(${scope.read(statement.buffer)});`);
        break;
      case "for":
      case "repeat":
        if (this.nests && isNest(statement)) this.outline(statement, this.nests);
        else this.control(statement);
        break;
      case "if":
        this.control(statement);
        break;
      case "assert": {
        const args = `${this.survey.positions.get(statement)}, [${this.list(statement.sizes)}]`;
        scope.line(`if (!${scope.read(statement.condition)}) fail(${args});`);
        break;
      }
      case "callHost": {
        const args = `${this.survey.positions.get(statement)}, ${this.pack(statement.args)}`;
        this.receive(`host(${args})`, statement.results);
        break;
      }
      case "launch":
        throw new InternalError("cpu() has no threads to launch a kernel on");
      case "return":
        scope.line(`return ${this.pack(statement.results)};`);
        break;
      default:
        statement satisfies never;
    }
  }

  private control(statement: loops.For | loops.Repeat | loops.If): void {
    const { scope } = this;
    for (const { current, init } of statement.carried) scope.assign(current, scope.read(init));
    scope.nest(this.header(statement), () => {
      if (statement.kind === "repeat") {
        this.block(statement.test);
        scope.line(`if (!${scope.read(statement.condition)}) break;`);
      }
      this.block(statement.body);
      for (const { target, source } of printing.nextMoves(scope.slots, statement.carried)) {
        scope.assign(target, scope.read(source));
      }
    });
    for (const { result } of statement.carried) scope.write(result);
  }

  private header(statement: loops.For | loops.Repeat | loops.If): string {
    const { scope } = this;
    if (statement.kind === "repeat") return "for (;;)";
    if (statement.kind === "if") return `if (${scope.read(statement.condition)})`;
    const [start, end] = [scope.read(statement.start), scope.read(statement.end)];
    const index = scope.write(statement.index);
    return `for (${index} = ${start}; ${index} < ${end}; ${index} += ${statement.step})`;
  }

  private outline(loop: loops.For | loops.Repeat, nests: string[]): void {
    const inner = new Scope(this.scope.slots);
    const printer = new Printer(inner, this.survey);
    const results = loop.carried.map(({ result }) => result);
    printer.control(loop);
    if (results.length === 1) inner.line(`return ${printer.list(results)};`);
    if (results.length > 1) inner.line(`return [${printer.list(results)}];`);

    const name = `loop${nests.length}`;
    const params = inner.hasSpills ? ["spilled"] : [];
    nests.push(inner.finish(name, params));
    const args = [...params, ...inner.captured.map((register) => this.scope.read(register))];
    const call = `${name}(${args.join(", ")})`;
    if (results.length === 1) this.scope.assign(results[0], call);
    else
      this.receive(
        call,
        results.map((value) => ({ value, shape: [] })),
      );
  }

  /** Makes a call, and sets registers from the list that it gives. */
  private receive(call: string, results: readonly loops.Boundary<loops.Register>[]): void {
    if (results.length === 0) {
      this.scope.line(`${call};`);
      return;
    }
    // With `var`, all of the calls in a function share one place in its frame.
    this.scope.line(`var results = ${call};`);
    this.unpack("results", results);
  }

  private element({ buffer, index, offset }: loops.Address): string {
    const position = this.scope.read(index);
    return `${this.scope.read(buffer)}[${offset === 0 ? position : `(${position} + ${offset}) | 0`}]`;
  }

  private list(operands: readonly loops.Operand[]): string {
    return operands.map((operand) => this.scope.read(operand)).join(", ");
  }

  /** An expression for a list of `LoopValue`s. */
  private pack(values: readonly loops.Boundary[]): string {
    const items = values.map(({ value, shape }) =>
      shape.length === 0
        ? this.scope.read(value)
        : `{ data: ${this.scope.read(value)}, shape: [${this.list(shape)}] }`,
    );
    return `[${items.join(", ")}]`;
  }
}
