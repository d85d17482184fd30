import { InternalError } from "@ein/core";
import type { Block, LoopProgram, Operand, Statement } from "./nodes.js";
import { boundBy, carriedOf, inputsOf, isControl, partsOf, resultsOf, yieldsOf } from "./walk.js";

/** Checks that each register is defined once and before its uses, and that operands agree in type. */
export function verifyLoops({ inputs, body }: LoopProgram): void {
  const defined = new Set<Operand>();

  const verify = (block: Block, visible: Set<Operand>, after?: () => void): void => {
    const local: Operand[] = [];
    const define = (register: Operand): void => {
      if (defined.has(register)) throw new InternalError("a register is defined twice");
      defined.add(register);
      visible.add(register);
      local.push(register);
    };
    const use = (statement: Statement, operands: readonly Operand[]): void => {
      if (operands.every((operand) => operand.kind === "immediate" || visible.has(operand))) return;
      throw new InternalError(`a ${statement.kind} reads a register that is not in scope`);
    };
    for (const statement of block) {
      use(statement, inputsOf(statement));
      if (!isWellTyped(statement)) throw new InternalError(`a ${statement.kind} mixes types`);
      if (isControl(statement)) {
        boundBy(statement).forEach(define);
        const inner =
          statement.kind === "repeat" ? [...statement.test, ...statement.body] : statement.body;
        verify(inner, visible, () => use(statement, yieldsOf(statement)));
        for (const register of boundBy(statement)) visible.delete(register);
      } else if (statement.kind === "launch") {
        const { task, thread, params } = statement.kernel;
        verify(statement.kernel.body, new Set([task, thread, ...params]));
      }
      resultsOf(statement).forEach(define);
    }
    after?.();
    for (const register of local) visible.delete(register);
  };
  verify(body, new Set(inputs.flatMap(partsOf)));
}

function agree(operands: readonly Operand[]): boolean {
  return operands.every(
    ({ dtype, lanes }) => dtype === operands[0].dtype && lanes === operands[0].lanes,
  );
}

const isInt = ({ dtype, lanes }: Operand): boolean => dtype === "i32" && lanes === 1;

function isWellTyped(statement: Statement): boolean {
  if (!carriedOf(statement).every((c) => agree([c.current, c.init, c.next, c.result])))
    return false;
  switch (statement.kind) {
    case "load":
    case "store": {
      const { dtype } = statement.kind === "load" ? statement.result : statement.value;
      return (
        isInt(statement.index) && statement.buffer.lanes === 0 && statement.buffer.dtype === dtype
      );
    }
    case "for":
      return isInt(statement.start) && isInt(statement.end);
    case "compute": {
      const { op, args, result } = statement;
      if (op === "select") return args[0].dtype === "bool" && agree([result, args[1], args[2]]);
      const takesCount = ["lane", "swapLanes", "advance", "shl", "shr", "ushr"].includes(op);
      return takesCount ? args[0].dtype === result.dtype : agree(args);
    }
    default:
      return true;
  }
}
