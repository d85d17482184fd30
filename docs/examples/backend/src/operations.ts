import type { loops } from "@ein/compiler";
import { SCALAR_OPS, type ScalarOp, UnsupportedError } from "@ein/core";
import type { Content, Frame, Layout } from "./frame.js";

const isScalarOp = (op: string): op is ScalarOp => op in SCALAR_OPS;

/** The function that gives an operation's value. */
export function compileOperation(
  { op, args }: loops.Compute,
  layout: Layout,
): (frame: Frame) => Content {
  const [x, y = x, z] = args.map((arg) => layout.slotOf(arg));
  if (op === "select") return (frame) => frame.slots[frame.scalar(x) ? y : z];
  if (op === "advance") return (frame) => frame.buffer(x).subarray(frame.number(y));
  if (op === "threadCount") return () => 1;
  if (op === "quotient") {
    return args[0].dtype === "i64"
      ? (frame) => BigInt(frame.scalar(x)) / BigInt(frame.scalar(y))
      : (frame) => (frame.number(x) / frame.number(y)) | 0;
  }
  const meaning = isScalarOp(op) && SCALAR_OPS[op].meanings[args[0].dtype];
  if (meaning) return (frame) => meaning(frame.scalar(x), frame.scalar(y));
  throw new UnsupportedError("unsupported-operation", `closures() lacks ${op}\nUse cpu().`);
}
