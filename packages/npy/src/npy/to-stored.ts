import { DTYPES, type DType, EinTypeError, type TensorData, tensor } from "@ein/core";
import { isArrayInput, toValue, toValueOfType } from "@ein/core/internal";
import { describeKind } from "../describe.js";

/** An array as a file holds it. Unlike a Tensor, it may have rank 0. */
interface Stored {
  readonly dtype: DType;
  readonly shape: readonly number[];
  readonly data: TensorData;
}

/** Converts any input but a record. `subject` names it in errors. */
export function toStored(input: unknown, subject: string): Stored {
  if (typeof input === "object" && input !== null && !isArrayInput(input)) {
    return fromConstant(input, subject);
  }
  const value = toValue(input, subject);
  return typeof value === "object" ? value : scalarOf(tensor([value]));
}

function scalarOf({ dtype, data }: Stored): Stored {
  return { dtype, shape: [], data };
}

/** The frontend is not a dependency, so its constants, such as `int(3)`, are known by their fields. */
function fromConstant(input: object, subject: string): Stored {
  const dtype = DTYPES.find((name) => "dtype" in input && input.dtype === name);
  if (dtype && "constant" in input && input.constant !== undefined) {
    return scalarOf(
      toStored(toValueOfType([input.constant], { dtype, rank: 1 }, subject), subject),
    );
  }
  if ("eval" in input && typeof input.eval === "function") {
    throw new EinTypeError(
      "input-type",
      `${subject} is a staged value, which has no data yet\nCall .eval() or evaluate first.`,
    );
  }
  throw new EinTypeError(
    "invalid-input",
    `${subject} is ${describeKind(input)}, which is neither an array nor a scalar\n` +
      "Write a plain record with writeNpz. Convert a library's array with backend.toTensor.",
  );
}
