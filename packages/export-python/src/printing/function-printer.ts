import { arrayOperands, type arrays } from "@ein/compiler";
import { UnsupportedError } from "@ein/core";
import { Extents } from "../analysis/extents.js";
import { Ownership } from "../analysis/ownership.js";
import type { Simplified } from "../analysis/simplify.js";
import { Usage } from "../analysis/usage.js";
import { apply, type Expression, member, subscript } from "../syntax/expression.js";
import { bare, type Line } from "../syntax/lines.js";
import { Names } from "../syntax/names.js";
import type { CallContext, Dialect } from "../targets/dialect.js";
import { Constants } from "./constants.js";
import { callHint, queryHint } from "./hints.js";
import { CHECKS, printMessage } from "./print-check.js";
import { printCompute } from "./print-compute.js";
import { printConstant } from "./print-constant.js";
import { printBlocks, printLoop } from "./print-loops.js";
import { printScatter, printUpdate } from "./print-writes.js";
import { withReleases } from "./release.js";
import { unpackShape } from "./unpack-shape.js";
import { Variables } from "./variables.js";

const { operandsOf } = arrayOperands;

type StatementOf<Kind> = Extract<arrays.Statement, { kind: Kind }>;
type PrintCall = (call: arrays.Call, context: CallContext) => Expression;

/** Prints the body of the module's function. */
export class FunctionPrinter {
  readonly names = new Names();
  readonly usage: Usage;
  readonly ownership: Ownership;
  readonly extents: Extents;
  /** The name of each input. */
  readonly parameters: readonly string[];
  readonly constants = new Constants();

  constructor(
    private readonly program: Simplified,
    readonly dialect: Dialect,
  ) {
    this.usage = new Usage(program);
    this.ownership = new Ownership(program, this.usage, dialect.writesInPlace);
    this.extents = new Extents(program.body);
    this.parameters = program.inputs.map(({ name }) => this.names.fresh(name, "x"));
  }

  body(): Line[] {
    const { dialect, ownership } = this;
    const { inputs, body, results } = this.program;
    const bound = new Map(inputs.map((input, i) => [input, this.parameters[i]]));
    const scope = new Variables(body, 1, this.names, ownership, bound);
    this.statements(scope);
    const values = results.map((result, i) => {
      const value = scope.take(result);
      if (result.kind !== "array" || result.rank === 0) return dialect.scalar(value, result);
      const isShared = results.slice(0, i).some((other) => ownership.overlap(result, other));
      return isShared || !ownership.isLocal(result, body) ? dialect.copy(value) : value;
    });
    scope.lines.push({ text: `return ${bare(values.map(({ text }) => text))}` });
    return withReleases(scope.lines);
  }

  /** Adds the statements of a block to its lines. */
  statements(scope: Variables): void {
    for (const statement of scope.block) {
      switch (statement.kind) {
        case "call":
          this.call(statement, scope);
          break;
        case "query":
          this.query(statement, scope);
          break;
        case "check": {
          const { rule, site, sizes } = statement;
          const message = this.constants.nameOf(printMessage(statement), site.subject);
          const check = (): Expression => apply(CHECKS[rule], ...sizes.map(scope.of), message);
          scope.lines.push({ text: scope.consume(sizes, check).text });
          break;
        }
        case "for":
        case "repeat":
          printLoop(this, statement, scope);
          break;
        case "blocks":
          printBlocks(this, statement, scope);
          break;
        case "callHost":
          throw new UnsupportedError(
            "host-call-in-python",
            `the program calls the JavaScript function ${statement.host.name}, which Python cannot run\n` +
              "Write that function in Ein, or pass its results in as an argument.",
          );
        case "free":
          break;
      }
    }
  }

  private define(
    scope: Variables,
    register: arrays.Register,
    value: Expression,
    hint: string,
  ): void {
    if (this.usage.isReadOnce(register)) scope.defer(register, value, hint);
    else scope.assign(register, value, hint);
  }

  private call(statement: StatementOf<"call">, scope: Variables): void {
    const { call, result } = statement;
    const { dialect } = this;
    if (call.op === "literal") {
      const name = this.constants.nameOf(printConstant(call.tensor, dialect), "data");
      const value = dialect.load(name);
      if (value.text === name) scope.bound.set(result, name);
      else this.define(scope, result, value, "data");
      return;
    }
    const hint = callHint(call, result, scope.of);
    const context: CallContext = {
      result,
      of: scope.of,
      callOf: (array) => this.usage.callOf(array),
    };
    if (call.op === "scatter" && dialect.writesInPlace) {
      printScatter(this, statement, call, context, scope);
      return;
    }
    const print = dialect.calls[call.op] as PrintCall;
    const value = scope.consume(operandsOf(call), () => print(call, context));
    if (dialect.writesInPlace && printUpdate(this, statement, value, scope)) return;
    this.define(scope, result, value, hint);
  }

  private query({ query, result }: StatementOf<"query">, scope: Variables): void {
    const { of } = scope;
    const hint = queryHint(query, result, of);
    const value = scope.consume(operandsOf(query), () => {
      if (query.op === "size") return subscript(member(of(query.array), "shape"), [query.axis]);
      if (query.op === "read")
        return apply(
          result.dtype === "bool" ? "bool" : "int",
          this.dialect.element(of(query.array)),
        );
      const exact = printCompute(query, of, this.program.ranges);
      if (!this.program.overflowing.has(result)) return exact;
      const role = this.roleOf(result);
      if (role === "shape") return exact;
      return apply(role === "indexed" ? "_addressable" : "_wrap", exact);
    });
    this.define(scope, result, value, hint);
    if (query.op === "size" && !this.usage.isReadOnce(result))
      unpackShape(scope.lines, query.array.rank);
  }

  /**
   * What an integer is for. One that only merges the axes of an array is their true product, which
   * has to fit an Int only if the merged axis is then indexed.
   */
  private roleOf(host: arrays.HostRegister): "shape" | "indexed" | "number" {
    let role: "shape" | "indexed" = "shape";
    for (const { statement } of this.usage.usesOf(host)) {
      if (statement?.kind !== "call" || statement.call.op !== "reshape") return "number";
      for (const { statement: user } of this.usage.usesOf(statement.result))
        if (user?.kind === "call" && "indices" in user.call) role = "indexed";
    }
    return role;
  }
}
