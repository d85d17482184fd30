import {
  childrenOf,
  type Expr,
  type Lambda,
  type Loop,
  lambdasOf,
  type Node,
  type Output,
  operandsOf,
  type Program,
  postOrder,
  type Scope,
  type Scopes,
  scopesOf,
  type While,
} from "@ein/core";

const NONE: readonly never[] = [];
const known = new WeakMap<Program, Usage>();

/** Who uses each node of a program, and where. Passes that change nothing share one analysis. */
export class Usage {
  readonly scopes: Scopes;
  private readonly users = new Map<Node, Node[]>();
  private readonly captured = new Map<Node, Set<Node>>();
  private readonly roots: ReadonlySet<Node>;

  static of(program: Program): Usage {
    const usage = known.get(program) ?? new Usage(program);
    known.set(program, usage);
    return usage;
  }

  private constructor(program: Program) {
    this.scopes = scopesOf(program);
    this.roots = new Set([...program.checks, ...program.results]);
    for (const node of this.scopes.order) {
      for (const child of childrenOf(node)) {
        const users = this.users.get(child);
        if (!users) this.users.set(child, [node]);
        else if (users.at(-1) !== node) users.push(node);
      }
      const scope = this.scopes.of(node);
      if (scope.loop) for (const operand of operandsOf(node)) this.capture(operand, scope);
      for (const lambda of lambdasOf(node)) {
        for (const result of lambda.results) this.capture(result, this.scopes.inside(lambda));
      }
    }
  }

  private capture(node: Node, from: Scope): void {
    if (node.kind === "constant") return;
    const { depth } = this.scopes.of(node);
    for (let scope = from; scope.loop && scope.parent && scope.depth > depth; ) {
      const captured = this.captured.get(scope.loop) ?? new Set();
      if (captured.has(node)) return;
      this.captured.set(scope.loop, captured.add(node));
      scope = scope.parent;
    }
  }

  /** The distinct nodes that have `node` as a child. */
  usersOf(node: Node): readonly Node[] {
    return this.users.get(node) ?? NONE;
  }

  /** Whether `node` is a result or a check of the program. */
  isRoot(node: Node): boolean {
    return this.roots.has(node);
  }

  /** The only use of `node`, if it has exactly one and is no root. */
  soleUserOf(node: Node): Node | undefined {
    const users = this.usersOf(node);
    return users.length === 1 && !this.isRoot(node) ? users[0] : undefined;
  }

  /** The outputs of a producer that are in use. */
  outputsOf(producer: Node): readonly Output[] {
    return this.usersOf(producer) as readonly Output[];
  }

  /** The nodes from outside a loop that its lambdas use, constants aside. */
  capturesOf(loop: Node): readonly Node[] {
    const captured = this.captured.get(loop);
    return captured ? [...captured] : NONE;
  }

  /** All that must be evaluated before `node`. */
  dependenciesOf(node: Node): readonly Node[] {
    return "body" in node ? [...operandsOf(node), ...this.capturesOf(node)] : operandsOf(node);
  }

  /** The scopes from just inside `outer` down to `inner`. */
  scopesBetween(outer: Scope, inner: Scope): Scope[] {
    const between: Scope[] = [];
    for (let scope: Scope | undefined = inner; scope && scope.depth > outer.depth; ) {
      between.unshift(scope);
      scope = scope.parent;
    }
    return between;
  }

  /** Whether only sequential loops are around `node`, so that it may use threads itself. */
  isOutermost(node: Node): boolean {
    const around = this.scopesBetween(this.scopes.top, this.scopes.of(node));
    return around.every(({ loop }) => loop?.kind === "fold" || loop?.kind === "while");
  }

  /** The nodes inside a `while` that its condition needs, and the others. */
  splitAtCondition({ body }: While): { test: Node[]; step: Node[] } {
    const scope = this.scopes.inside(body);
    const local = (node: Node): Node[] =>
      this.dependenciesOf(node).filter((used) => this.scopes.of(used) === scope);
    const tested = new Set(postOrder([body.results[0]], local));
    return {
      test: scope.nodes.filter((node) => tested.has(node)),
      step: scope.nodes.filter((node) => !tested.has(node)),
    };
  }

  /** Every node that is evaluated inside a lambda, at any depth. */
  nodesInside(lambda: Lambda): Node[] {
    return this.scopes
      .inside(lambda)
      .nodes.flatMap((node) => [node, ...lambdasOf(node).flatMap((l) => this.nodesInside(l))]);
  }

  /** The counted loop of which `expr` is the index. */
  loopOfIndex(expr: Expr): Exclude<Loop, { kind: "while" }> | undefined {
    if (expr.kind !== "variable") return undefined;
    const { loop } = this.scopes.of(expr);
    return loop && loop.kind !== "while" && loop.body.params[0] === expr ? loop : undefined;
  }
}
