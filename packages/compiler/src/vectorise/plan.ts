/** The cost model that picks which loop of a nest supplies the lanes. */
import { ASSUMED_TRIPS, costOfOp } from "../costs.js";
import type { Block, For, Statement } from "../loops/nodes.js";
import { constantTrips } from "../loops/operands.js";
import type { Target } from "../loops/target.js";
import { blocksOf, countStatements, isControl, someStatement } from "../loops/walk.js";
import { type Rows, rowsOf } from "./jam-rows.js";
import { Lanes } from "./lanes.js";
import { type Packable, packablesOf } from "./pack-operands.js";
import { tileShape } from "./tile-shape.js";
import { isVectorOp } from "./widen.js";

/** A larger body is left scalar, to bound the time that compiling takes. */
const LARGEST_BODY = 4000;

/** The count, the comparison and the jump of one step. */
const STEP_COST = 1;

/** How to vectorise one loop. */
export interface VectorPlan {
  readonly lanes: Lanes;
  readonly packables: readonly Packable[];
  readonly rows?: Rows;
  readonly rowCount: number;
  /** Vectors that are computed side by side. */
  readonly columns: number;
}

/** Finds the loops to vectorise. None of them is inside another. */
export function planVectors(block: Block, target: Target): Map<Statement, VectorPlan> {
  const plans = new Map<Statement, VectorPlan>();
  const cheapest = (statements: Block): number => {
    let total = 0;
    for (const statement of statements) {
      if (!isControl(statement)) {
        total += scalarCost(statement);
        continue;
      }
      const inside = blocksOf(statement).reduce((sum, inner) => sum + cheapest(inner), STEP_COST);
      const asItIs = tripsOf(statement) * inside;
      const plan = statement.kind === "for" ? planFor(statement, target) : undefined;
      const vectorised = plan ? costOfPlan(plan, target) : Infinity;
      if (plan && vectorised < asItIs) plans.set(statement, plan);
      total += Math.min(asItIs, vectorised);
    }
    return total;
  };
  cheapest(block);
  return plans;
}

function tripsOf(statement: Statement): number {
  if (statement.kind === "if") return 1;
  const trips = statement.kind === "for" ? constantTrips(statement) : Infinity;
  return trips < Infinity ? trips : ASSUMED_TRIPS;
}

function scalarCost(statement: Statement): number {
  return statement.kind === "compute" ? costOfOp(statement.op, statement.result.dtype) : 1;
}

function planFor(loop: For, target: Target): VectorPlan | undefined {
  const isBlocked = ({ kind }: Statement): boolean => kind === "allocate" || kind === "assert";
  if (!loop.independent || loop.step > 1 || someStatement(loop.body, isBlocked)) return undefined;
  const isNest = loop.body.some((statement) => isControl(statement));
  if (countStatements(loop.body) > LARGEST_BODY || (target.vectorBytes === 0 && !isNest)) {
    return undefined;
  }
  const lanes = new Lanes(loop, target);
  const vectors = Math.floor(constantTrips(loop) / lanes.count);
  if (vectors === 0 || !lanes.canWiden()) return undefined;
  const rows = rowsOf(lanes);
  // Without vectors, neighbours are worth running side by side only if they share cache lines.
  const isNeighbourly = (s: Statement): boolean => s.kind === "load" && lanes.isContiguous(s.index);
  const inner = loop.body.filter(
    (statement) => statement.kind === "for" && statement.carried.length > 0,
  );
  if (target.vectorBytes === 0 && !rows && !someStatement(inner, isNeighbourly)) return undefined;

  const tile = rows && tileShape(target, rows.accumulators);
  const columns = Math.min(tile?.columns ?? columnsFor(loop.body, target), vectors);
  return { lanes, packables: packablesOf(lanes), rows, rowCount: tile?.rows ?? 1, columns };
}

/** Enough vectors at once to hide latency and the cost of a step, without running out of registers. */
function columnsFor(body: Block, { registers }: Target): number {
  let cost = 0;
  let accumulators = 0;
  const measure = (block: Block): void => {
    for (const statement of block) {
      cost += scalarCost(statement);
      if (isControl(statement)) accumulators = Math.max(accumulators, statement.carried.length);
      blocksOf(statement).forEach(measure);
    }
  };
  measure(body);
  if (accumulators === 0) return cost <= 16 ? 4 : cost <= 32 ? 2 : 1;
  const fitting = Math.floor(registers / 2 / accumulators);
  return cost > 160 || fitting < 2 ? 1 : cost > 40 || fitting < 4 ? 2 : 4;
}

function costOfPlan({ lanes, packables, rows, columns }: VectorPlan, target: Target): number {
  const { count, loop } = lanes;
  const isPacked = (statement: Statement): boolean =>
    packables.some(({ load }) => load === statement);
  const cost = (statement: Statement, isTile: boolean): number => {
    if (isControl(statement)) {
      const inner = blocksOf(statement).flat();
      const tiled = isTile || statement === rows?.loop;
      return (
        tripsOf(statement) * inner.reduce((sum, s) => sum + cost(s, tiled), STEP_COST / columns)
      );
    }
    if (statement.kind === "store") return lanes.isContiguous(statement.index) ? 1 : 2.5 * count;
    if (!("result" in statement)) return 1;
    if (!lanes.varies(statement.result)) return scalarCost(statement) / columns;
    // An address is computed once for a contiguous access, and is counted with any other.
    if (!lanes.vectors.has(statement.result)) return 1 / columns;
    if (statement.kind === "compute") {
      const each = scalarCost(statement);
      return isVectorOp(target, lanes, statement) ? each : count * (each + 2);
    }
    const isWhole = statement.kind === "load" && lanes.isContiguous(statement.index);
    return isWhole || isPacked(statement) ? (isTile ? 0.25 : 1) : 2.5 * count;
  };
  const step = loop.body.reduce((sum, s) => sum + cost(s, false), STEP_COST / columns);
  const packing = packables.reduce(
    (sum, { walked }) => sum + walked.reduce((all, inner) => all * tripsOf(inner), 2.5 * count),
    0,
  );
  // A reduction ends by combining its lanes, and by taking the last elements one at a time.
  const leftOver = constantTrips(loop) === Infinity ? count / 2 : tripsOf(loop) % count;
  const ending = loop.carried.length * (columns + 4 * Math.log2(count)) + leftOver * step;
  return (tripsOf(loop) / count) * (step + packing) + (loop.carried.length > 0 ? ending : 0);
}
