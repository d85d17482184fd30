import { arrayBackend } from "@ein/compiler";
import { type Backend, EinTypeError, type Ranked } from "@ein/core";
import type * as jaxJs from "@jax-js/jax";
import type { Deferred } from "./deferred.js";
import { Doubts } from "./doubts.js";
import { dtypeOf, isHost, type Jax, type JaxValue } from "./module.js";
import { primitives } from "./primitives.js";
import { readTensor } from "./read.js";
import { Recorder } from "./recorder.js";

/** Most temporaries are fused away, and each block is compiled by itself, so blocks are large. */
const BLOCK_ELEMENTS = 1 << 26;

/** The options of `jax`. */
export interface JaxOptions {
  /** Computes Floats in 32 bits, which is faster, and is all that a GPU has. */
  readonly precision?: "f32";
}

/** An array of jax-js. A scalar result is one of rank 0. */
export type JaxArray = Ranked<jaxJs.Array, jaxJs.Array[]>;

function requireAlive(x: JaxValue): JaxValue {
  if (x.refCount !== 0) return x;
  throw new EinTypeError(
    "disposed-input",
    "an array was consumed before the program that uses it ran\n" +
      "Pass x.ref to the jax-js calls that come first.",
  );
}

/**
 * Runs programs as calls of jax-js, on its default device. Unlike the library's own functions, a
 * call does not consume its arguments. Every result is an array, of rank 0 for a scalar, and the
 * library's `grad`, `jit` and `vmap` see through the call.
 *
 * @example
 * const backend = jax(jaxModule);
 * const norm = jit((x: Vec<Float32>) => sum((i) => x.get(i).mul(x.get(i))), { backend });
 * jaxModule.grad((x) => norm(x))(np.array([1, 2])); // [2, 4]
 */
export function jax(jaxModule: Jax, options?: JaxOptions): Backend<JaxArray> {
  if (typeof jaxModule?.jit !== "function" || !jaxModule.numpy) {
    throw new EinTypeError(
      "invalid-library",
      'jax did not get jax-js\nWrite import * as jaxModule from "@jax-js/jax", then jax(jaxModule).',
    );
  }
  // The class of both arrays and tracers, which is not exported.
  const Tracer: abstract new () => JaxValue = Object.getPrototypeOf(jaxModule.Array);
  const recorder = new Recorder(jaxModule);
  const doubts = new Doubts(jaxModule, recorder);
  const publish = (arrays: readonly Deferred[]): JaxValue[] => {
    const values = recorder.force(arrays);
    doubts.check();
    return values.map((x) => x.ref);
  };

  const backend = arrayBackend<Deferred, JaxArray>({
    name: "jax",
    library: primitives(jaxModule, recorder, doubts),
    lacks: isHost(jaxModule.defaultDevice()) ? ["i64"] : ["f64", "i64"],
    blockElements: BLOCK_ELEMENTS,
    options,
    owns: (array) => array instanceof Tracer,
    borrow: (x, dtype) =>
      dtypeOf(x) === dtype ? recorder.known(dtype, requireAlive(x).ref) : undefined,
    publish,

    // Like any function of the library, it consumes its arguments and gives away its results.
    callBatched(f, args, take) {
      const arrays = recorder.force(args);
      const counts = arrays.map((x) => x.refCount);
      let results: readonly unknown[] = [];
      try {
        results = f(publish(args));
        return take(results);
      } catch (error) {
        for (const [at, x] of arrays.entries()) {
          if (x.refCount > counts[at] && !results.includes(x)) x.dispose();
        }
        throw error;
      } finally {
        for (const result of results) if (result instanceof Tracer) result.dispose();
      }
    },

    toTensor(x) {
      const dtype = x instanceof Tracer && dtypeOf(x);
      if (dtype) return readTensor(jaxModule, requireAlive(x), dtype);
      throw new EinTypeError(
        "invalid-input",
        "toTensor did not get an array of float64, float32, int32 or bool\n" +
          "Pass a result of this backend.",
      );
    },
  });
  return {
    ...backend,
    compile(program) {
      const executable = backend.compile(program);
      return { ...executable, run: (inputs) => doubts.during(() => executable.run(inputs)) };
    },
  };
}
