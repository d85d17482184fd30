import type { Backend, Executable } from "../backend.js";
import { ShapeError } from "../errors.js";
import type { Program } from "../ir/nodes.js";
import { checkOptions } from "../options.js";
import { Frame, toCell } from "./frame.js";
import { bind } from "./lambdas.js";
import { compileSteps } from "./steps.js";
import type { StrayRead } from "./values.js";

/** The options of `interpreter`. */
export interface InterpreterOptions {
  /**
   * Raises a `ShapeError` if a result depends on an out-of-range read, which would otherwise
   * clamp. A read on the unselected side of a `where` is not reported.
   */
  readonly checkBounds?: boolean;
}

function outOfRangeError({ index, size, subject }: StrayRead): ShapeError {
  return new ShapeError(
    "index-out-of-range",
    `index ${index} is out of range for size ${size} (${subject})\n` +
      "Correct the index, or guard the read with where or getOr.",
  );
}

function compile(program: Program, checkBounds: boolean): Executable {
  const { slotCount, slotOf, top } = compileSteps(program, checkBounds);
  const params = program.params.map(slotOf);
  const results = program.results.map(slotOf);
  return {
    run(inputs) {
      const frame = new Frame(slotCount);
      bind(frame, params, inputs.map(toCell));
      top(frame);
      const values = results.map((slot) => frame.value(slot));
      if (frame.stray) throw outOfRangeError(frame.stray);
      return values;
    },
    explain: () => "The interpreter evaluates the program as it is written, one node at a time.",
  };
}

/** The backend that defines what programs mean. It optimises nothing, so it is slow. */
export function interpreter(options: InterpreterOptions = {}): Backend {
  checkOptions("interpreter()", options, ["checkBounds"]);
  const { checkBounds = false } = options;
  return {
    name: "interpreter",
    compile: (program) => compile(program, checkBounds),
    toTensor: (result) => result,
  };
}
