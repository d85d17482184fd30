import { type LoopExecutable, loopBackend, type loops, type Target } from "@ein/compiler";
import type { Backend } from "@ein/core";
import { Frame, Layout } from "./frame.js";
import { compileBlock } from "./statements.js";

const TARGET: Target = {
  vectorBytes: 0,
  registers: 16,
  fusedMultiplyAdd: false,
  threads: false,
  pointers: false,
  hasVectorOp: () => false,
};

function build({ inputs, body }: loops.LoopProgram): LoopExecutable {
  const layout = new Layout();
  const params = inputs.map((input) => layout.placeOf(input));
  const main = compileBlock(body, layout);
  return {
    run(values) {
      // A frame for each call, since an ext function may call this program again.
      const frame = new Frame(layout);
      frame.unpack(params, values);
      main(frame);
      return frame.results;
    },
    code: () => `closures over ${layout.initial.length} slots`,
  };
}

/** Runs programs as a tree of closures, so it needs neither `eval` nor WebAssembly. */
export function closures(): Backend {
  return loopBackend({ name: "closures", target: TARGET, build });
}
