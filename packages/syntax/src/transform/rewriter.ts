import type { Node } from "oxc-parser";
import type { Place } from "../control/unstaged.js";
import { type Code, js, list, quote } from "./code.js";
import { obstacleIn } from "./obstacles.js";
import { assignedBy, type Binding, Scopes } from "./scopes.js";
import { childrenOf, contains, descendants, is, type NodeOf } from "./tree.js";

/** Gives the code for a node, or `undefined` to keep it and rewrite its children. */
export type Rule = (r: Rewriter, node: Node) => Code | undefined;

/** What the rules need to know about one module, and the pieces of output that they share. */
export class Rewriter {
  readonly scopes: Scopes;
  /** The name of the imported runtime, with which every new name starts. The source does not have it. */
  readonly prefix: string;
  readonly #numbers = new Map<Node, number>();
  readonly #obstacles = new Map<Node, Place | undefined>();
  /** The variables that a closure assigns. */
  readonly #captured = new Set<Binding | undefined>();
  #temporaries = 0;

  /** `marked` are the functions, or the program, that have the directive. */
  constructor(
    readonly source: string,
    program: Node,
    private readonly marked: readonly Node[],
    private readonly rule: Rule,
    private readonly locate: (offset: number) => string,
  ) {
    this.scopes = new Scopes(program);
    this.prefix = "$ein";
    while (source.includes(this.prefix)) this.prefix += "$";
    for (const identifier of descendants(program).flatMap(assignedBy)) {
      if (this.isCaptured(identifier)) this.#captured.add(this.scopes.bindingOf(identifier));
    }
  }

  /** The code for a node. */
  emit(node: Node): Code {
    const code = this.#isMarked(node) ? this.rule(this, node) : undefined;
    return code === undefined ? this.copy(node) : { origin: node.start, code };
  }

  /** The source of a node up to `end`, with `child` giving the code for each child. */
  copy(node: Node, child = (each: Node): Code => this.emit(each), end = node.end): Code {
    const pieces: Code[] = [];
    let start = node.start;
    for (const each of childrenOf(node)) {
      pieces.push({ start, end: each.start }, child(each));
      start = each.end;
    }
    return [...pieces, { start, end }];
  }

  /** The source of a node, with `code` in place of its child `old`. */
  replace(node: Node, old: Node, code: Code): Code {
    return this.copy(node, (child) => (child === old ? code : this.emit(child)));
  }

  /** An expression that can stand as an argument. */
  value(node: Node): Code {
    return is(node, "SequenceExpression") ? js`(${this.emit(node)})` : this.emit(node);
  }

  /** A call of the runtime. */
  call(name: string, ...args: (Code | undefined)[]): Code {
    return js`${this.prefix}.${name}(${list(args)})`;
  }

  /** A call of the runtime, whose first argument is the place of `node` in the source. */
  callAt(node: Node, name: string, ...args: (Code | undefined)[]): Code {
    return { origin: node.start, code: this.call(name, quote(this.locate(node.start)), ...args) };
  }

  /** An expression that is refused if it is staged. */
  plain(place: Place, node: Node): Code {
    return this.callAt(node, "plain", quote(place), this.value(node));
  }

  /** A new name. */
  temporary(): string {
    return `${this.prefix}_${this.#temporaries++}`;
  }

  /** The runtime's `Variables` for these names, if there are any. */
  variables(names: readonly string[]): Code | undefined {
    if (names.length === 0) return undefined;
    const all = `[${names.join(", ")}]`;
    const set = `(${this.prefix}_) => { ${all} = ${this.prefix}_; }`;
    return `{ names: ${JSON.stringify(names)}, get: () => ${all}, set: ${set} }`;
  }

  /** The number by which jumps know a statement. It is odd, and the next is for `continue`. */
  numberOf(statement: Node): number {
    const number = this.#numbers.get(statement) ?? 2 * this.#numbers.size + 1;
    this.#numbers.set(statement, number);
    return number;
  }

  /** What keeps the statements around `node` from being staged, if anything does. */
  obstacleAround(node: Node): Place | undefined {
    const owner = this.scopes.ownerOf(node);
    if (!this.#obstacles.has(owner)) this.#obstacles.set(owner, obstacleIn(owner, this.scopes));
    return this.#obstacles.get(owner);
  }

  /** Whether an identifier refers to a variable of another function than its own. */
  isCaptured(identifier: NodeOf<"Identifier">): boolean {
    return this.scopes.bindingOf(identifier)?.owner !== this.scopes.ownerOf(identifier);
  }

  /** The name of the `Birth` of a variable, or "undefined" if marked functions do not declare it. */
  birthOf(binding: Binding | undefined): string {
    const anchor = this.#anchorOf(binding);
    return anchor ? `${this.prefix}_born${anchor.start}` : "undefined";
  }

  /** The statement that records the births due at a declaration, or at the start of a function. */
  birthsAt(node: Node): Code {
    const binding = [...this.#captured].find((each) => this.#anchorOf(each) === node);
    return binding ? js`const ${this.birthOf(binding)} = ${this.call("birth")};` : "";
  }

  #anchorOf(binding: Binding | undefined): Node | undefined {
    if (!binding || is(binding.owner, "Program", "StaticBlock")) return undefined;
    if (!this.#isMarked(binding.owner)) return undefined;
    const { declaration, scope, owner } = binding;
    const isStatement = is(declaration, "VariableDeclaration") && is(scope, "BlockStatement");
    return isStatement ? declaration : owner;
  }

  #isMarked(node: Node): boolean {
    return this.marked.some((root) => contains(root, node));
  }
}
