import { arrayOperands, type arrays } from "@ein/compiler";

const { blocksOf, int, isArray, isSame, operandsOf } = arrayOperands;

/** Which arrays have their whole shape, so that no operation on elements has a larger result. */
export class Extents {
  /** The axes that may be of size 1 for the sake of broadcasting, counted from the last as 0. */
  private readonly thin = new Map<arrays.Operand, readonly number[]>();

  constructor(block: arrays.Block) {
    this.visit(block);
  }

  isWhole(array: arrays.Operand): boolean {
    return !this.thin.get(array)?.length;
  }

  private visit(block: arrays.Block): void {
    for (const statement of block) {
      for (const inner of blocksOf(statement)) this.visit(inner);
      if (statement.kind !== "call") continue;
      const { call, result } = statement;
      const axes = Array.from({ length: result.rank }, (_, axis) => axis);
      const thin = axes.filter((axis) => this.mayBeThin(call, axis, result.rank - 1 - axis));
      this.thin.set(result, thin);
    }
  }

  private mayBeThin(call: arrays.Call, fromEnd: number, axis: number): boolean {
    if ("shape" in call) return isSame(call.shape[axis], int(1));
    if (call.op === "expand") return call.axes.includes(axis) || !this.isWhole(call.array);
    const operands = operandsOf(call).filter(isArray);
    if (call.op !== "map") return !operands.every((operand) => this.isWhole(operand));
    return operands.every((x) => fromEnd >= x.rank || this.thin.get(x)?.includes(fromEnd));
  }
}
