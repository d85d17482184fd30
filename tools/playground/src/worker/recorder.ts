import type { Backend, Executable, Program, Tensor, Value } from "@ein/core";

/** A call that can be made again. */
export interface Call {
  readonly program: Program;
  readonly executable: Executable;
  readonly inputs: readonly Value[];
}

/** A backend that remembers its slowest call, so that a program needs no code to be timed. */
export class Recorder implements Backend {
  readonly name: string;
  #slowest?: Call;
  #milliseconds = -1;

  constructor(private readonly backend: Backend) {
    this.name = backend.name;
  }

  compile(program: Program): Executable {
    const executable = this.backend.compile(program);
    const run = (inputs: readonly Value[]): Value[] => {
      const start = performance.now();
      const results = executable.run(inputs);
      const milliseconds = performance.now() - start;
      if (milliseconds > this.#milliseconds) {
        this.#milliseconds = milliseconds;
        this.#slowest = { program, executable, inputs };
      }
      return results;
    };
    return { run, explain: (inputs) => executable.explain(inputs) };
  }

  toTensor(result: Tensor): Tensor {
    return this.backend.toTensor(result);
  }

  /** The call that took longest, if there was any. */
  slowest(): Call | undefined {
    return this.#slowest;
  }
}
