import { formatType } from "../describe.js";
import { lambdasOf, operandsOf } from "../ir/children.js";
import type { Expr, Lambda, Loop, Node, Producer, Program, Variable } from "../ir/nodes.js";
import { type Scope, type Scopes, scopesOf } from "../ir/scopes.js";
import { formatList } from "../shape.js";
import { atom, formatExpr, type Phrase } from "./format-expr.js";
import { Names, quoteName } from "./names.js";

/** An expression gets a line of its own beyond this depth, or this many characters. */
const INLINE_DEPTH = 6;
const INLINE_LENGTH = 60;

/** For each node, the scope of each of its uses. */
function usesOf(program: Program, scopes: Scopes): Map<Node, Scope[]> {
  const uses = new Map<Node, Scope[]>(scopes.order.map((node) => [node, []]));
  const note = (nodes: readonly Node[], scope: Scope): void => {
    for (const node of nodes) uses.get(node)?.push(scope);
  };
  note([...program.checks, ...program.results], scopes.top);
  for (const node of scopes.order) {
    note(operandsOf(node), scopes.of(node));
    for (const lambda of lambdasOf(node)) note(lambda.results, scopes.inside(lambda));
  }
  return uses;
}

class Printer {
  private readonly lines: string[] = [];
  private readonly names = new Names();
  private readonly phrases = new Map<Node, Phrase>();
  private readonly outputNames = new Map<Producer, string[]>();
  private readonly scopes: Scopes;
  private readonly uses: Map<Node, Scope[]>;

  constructor(private readonly program: Program) {
    this.scopes = scopesOf(program);
    this.uses = usesOf(program, this.scopes);
  }

  print(): string {
    const { params, checks, results } = this.program;
    const signature = params.map((param) => `${this.declare(param)}: ${formatType(param.type)}`);
    this.lines.push(`program(${signature.join(", ")}) {`);
    this.block(this.scopes.top);
    if (checks.length > 0) this.line(this.scopes.top, `require ${this.list(checks)}`);
    this.line(this.scopes.top, `return ${this.list(results)}`.trimEnd());
    return `${this.lines.join("\n")}\n}`;
  }

  private line(scope: Scope, text: string): void {
    this.lines.push("  ".repeat(scope.depth + 1) + text);
  }

  private declare(variable: Variable): string {
    const name = this.names.variable(variable.name);
    this.phrases.set(variable, atom(name));
    return name;
  }

  private phraseOf(expr: Expr): Phrase {
    if (expr.kind === "output") {
      return atom(this.outputNames.get(expr.producer)?.[expr.position] ?? "?");
    }
    // A broken program is worth printing too, so a variable with no binder gets a name here.
    return this.phrases.get(expr) ?? atom(expr.kind === "variable" ? this.declare(expr) : "?");
  }

  private list(exprs: readonly Expr[]): string {
    return exprs.map((expr) => this.phraseOf(expr).text).join(", ");
  }

  private isInlined(expr: Expr, phrase: Phrase): boolean {
    if (expr.kind === "constant") return true;
    if (phrase.depth > INLINE_DEPTH || phrase.text.length > INLINE_LENGTH) return false;
    if (expr.kind === "size" && phrase.depth === 1) return true;
    const uses = this.uses.get(expr) ?? [];
    if (uses.length !== 1 || expr.kind === "literal") return false;
    // Taking a row computes nothing, so `a[i, k]` stays whole although `a[i]` is hoisted.
    const isRow = expr.kind === "get" && expr.type.rank > 0;
    return isRow || uses[0] === this.scopes.of(expr);
  }

  private block(scope: Scope): void {
    for (const node of scope.nodes) {
      if (node.kind === "variable" || node.kind === "output") continue;
      if ("types" in node) {
        this.producer(node, scope);
        continue;
      }
      const phrase = formatExpr(node, (operand) => this.phraseOf(operand));
      const name = this.isInlined(node, phrase) ? undefined : this.names.temporary();
      if (name) this.line(scope, `${name} = ${phrase.text}`);
      this.phrases.set(node, name ? atom(name) : phrase);
    }
  }

  private producer(producer: Producer, scope: Scope): void {
    const names = producer.types.map(() => this.names.temporary());
    this.outputNames.set(producer, names);
    const target = `${names.join(", ")} =`;
    if (producer.kind === "call") {
      const { host, args, anchors } = producer;
      const anchored = anchors.length > 0 ? ` per (${this.list(anchors)})` : "";
      this.line(scope, `${target} call ${quoteName(host.name)}(${this.list(args)})${anchored}`);
      return;
    }
    this.line(scope, `${target} ${this.heading(producer)} {`);
    this.lambda(producer.body, producer.kind === "while");
    if ("combine" in producer && producer.combine) {
      const params = producer.combine.params.map((param) => this.declare(param));
      this.line(scope, `} combine (${params.join(", ")}) {`);
      this.lambda(producer.combine, false);
    }
    this.line(scope, "}");
  }

  private heading(loop: Loop): string {
    const params = loop.body.params.map((param) => this.declare(param));
    const words = [loop.kind === "aggregate" ? loop.ops.join(", ") : loop.kind];
    if ("count" in loop) words.push(`${params.shift()} < ${this.list([loop.count])}`);
    if ("inits" in loop) {
      const named = (init: Expr, part: number): string =>
        `${part < params.length ? `${params[part]} = ` : ""}${this.list([init])}`;
      words.push(`from (${loop.inits.map(named).join(", ")})`);
    }
    if ("shapes" in loop && loop.shapes.flat().some((size) => size !== null)) {
      const shapes = loop.shapes.map((shape) =>
        formatList(shape.map((size) => (size ? this.list([size]) : "_"))),
      );
      words.push(`of ${shapes.join(", ")}`);
    }
    return words.join(" ");
  }

  private lambda(lambda: Lambda, hasCondition: boolean): void {
    const scope = this.scopes.inside(lambda);
    this.block(scope);
    const guard = hasCondition ? `if ${this.list(lambda.results.slice(0, 1))} ` : "";
    this.line(scope, `${guard}yield ${this.list(lambda.results.slice(hasCondition ? 1 : 0))}`);
  }
}

/** A program as text for people, with each value in the loop that computes it. */
export function printProgram(program: Program): string {
  return new Printer(program).print();
}
