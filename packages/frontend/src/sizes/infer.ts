/** Finds the size of an index from the places where it is used directly. */
import { rewrite, shapeOf } from "@ein/compiler/internal";
import {
  type DeclaredShape,
  type Expr,
  freeVariables,
  type Node,
  operandsOf,
  postOrder,
  ShapeError,
  type Variable,
} from "@ein/core";
import { type Caller, message } from "../diagnostics/caller.js";
import { isClosed } from "../trace/scope.js";
import { agree, type SourcedSize } from "./checks.js";
import { equateBranches } from "./regular.js";

/** `getOr` and `with` are guarded: they expect indices out of range, so they count only if alone. */
export type UseKind = "direct" | "guarded";

/** For each kind of use, the sizes that an index met and where each first came from. */
type Uses = Record<UseKind, Map<Expr, string>>;

const uses = new WeakMap<Variable, Uses>();
const declared = new WeakMap<Node, DeclaredShape>();

/** Notes that `index` addresses an axis of this size. Only a bare variable can learn from that. */
export function recordUse(index: Expr, size: Expr, source: string, kind: UseKind): void {
  if (index.kind !== "variable") return;
  const known = uses.get(index) ?? { direct: new Map(), guarded: new Map() };
  uses.set(index, known);
  if (!known[kind].has(size)) known[kind].set(size, source);
}

/** Notes the shapes that a loop's state keeps, so that its sizes have a meaning outside the loop. */
export function declareShapes(state: readonly Variable[], shapes: readonly DeclaredShape[]): void {
  for (const [at, variable] of state.entries()) declared.set(variable, shapes[at]);
}

const needsClosed = (node: Node): boolean => [...freeVariables(node)].some(isClosed);

/** `size` in terms of what is still in scope, or `undefined` if it cannot be put so. */
export function resolve(caller: Caller, size: Expr): Expr | undefined {
  if (!needsClosed(size)) return size;
  const [outside] = rewrite([size], {
    // A loop is not entered: a size that runs one over closed variables is beyond inference.
    keep: (node) => (node.kind === "output" || !needsClosed(node) ? node : undefined),
    redirect: (node) =>
      (node.kind === "size" && declared.get(node.array)?.[node.axis]) || undefined,
  });
  const shared = equateBranches(caller, outside, isClosed);
  return needsClosed(shared) ? undefined : shared;
}

function candidates(caller: Caller, index: Variable, kind: UseKind): SourcedSize[] {
  return [...(uses.get(index)?.[kind] ?? [])].flatMap(([used, source]) => {
    const size = resolve(caller, used);
    return size ? [{ size, source }] : [];
  });
}

/** The size of an index whose callback has returned, checked against every use. */
export function inferSize(caller: Caller, index: Variable, noun: "size" | "count"): Expr {
  const direct = candidates(caller, index, "direct");
  const sizes = direct.length > 0 ? direct : candidates(caller, index, "guarded");
  const usage = caller.name === "fold" ? "fold(init, step, n)" : `${caller.name}(f, n)`;
  const subject = `index ${index.name}`;
  if (sizes.length > 0) {
    const fix = `Pass arrays of matching sizes, or give the ${noun}: ${usage}.`;
    return agree(caller, sizes, subject, fix);
  }
  const reason = uses.has(index)
    ? "the arrays that it indexes change size inside the loop"
    : `it is never used directly, as in a.get(${index.name})`;
  const cause = `the ${noun} of ${subject} cannot be inferred: ${reason}`;
  throw new ShapeError("unknown-size", message(caller, cause, `Pass the ${noun}: ${usage}.`));
}

/**
 * The shapes to declare for a fold whose count is inferred. If only its own state can give the
 * count, the axes that it needs are declared to keep their sizes, which is checked at run time.
 */
export function assumeStable(
  caller: Caller,
  index: Variable,
  state: readonly Variable[],
  inits: readonly Expr[],
  provable: readonly DeclaredShape[],
): readonly DeclaredShape[] {
  const known = uses.get(index);
  const kind = known?.direct.size ? "direct" : "guarded";
  if (!known || candidates(caller, index, kind).length > 0) return provable;
  const shapes = provable.map((shape) => [...shape]);
  const positions = new Map<Node, number>(state.map((variable, at) => [variable, at]));
  const inside = (node: Node): readonly Node[] => {
    if (node.kind !== "size") return node.kind === "output" ? [] : operandsOf(node);
    const size = declared.get(node.array)?.[node.axis];
    return size ? [size] : [];
  };
  for (const node of postOrder([...known[kind].keys()], inside)) {
    if (node.kind !== "size") continue;
    const at = positions.get(node.array);
    if (at !== undefined) shapes[at][node.axis] = shapeOf(inits[at])[node.axis];
  }
  declareShapes(state, shapes);
  return shapes;
}
