import { STORAGE } from "@ein/core";
import { int, Tensor } from "@ein/frontend";
import { Choices } from "./choices.js";
import { Generator, isFloat, MOST_STEPS } from "./generator.js";

const LENGTHS = [5, 0, 1, 2, 3, 4, 7, 8, 9, 13, 16, 17, 33, 37, 67, 131, 1031];

/** The inputs and the staged function that a list of numbers stands for. */
export function randomProgram(tape, Maker = Generator) {
  const choices = new Choices(tape);
  const lengths = [0, 1, 2].map(() => choices.oneOf(LENGTHS));
  const dtype = choices.oneOf(Maker.DTYPES.slice(0, -1));
  const specs = Array.from({ length: 2 + choices.below(3) }, (_, i) => {
    const axes = Array.from({ length: 1 + choices.below(3) }, () => choices.below(3));
    while (axes.reduce((all, axis) => all * lengths[axis], 1) > MOST_STEPS) axes.pop();
    return {
      axes,
      dtype: i < 2 ? dtype : choices.oneOf(Maker.DTYPES),
      hasNaN: choices.below(12) === 11,
    };
  });
  const inputs = specs.map((spec, seed) => inputOf(spec, lengths, seed));
  const start = choices.position;

  const f = (shift, ...data) => {
    choices.position = start;
    const sizes = lengths.map((length, axis) => {
      const source = specs.findIndex(({ axes }) => axes.includes(axis));
      const isMeasured = source >= 0 && choices.below(4) < 3;
      return {
        length,
        size: isMeasured ? data[source].size(specs[source].axes.indexOf(axis)) : int(length),
      };
    });
    const arrays = specs.map(({ axes, dtype }, i) => ({
      value: data[i],
      dtype,
      dims: axes.map((axis) => sizes[axis]),
    }));
    const generator = new Maker(choices, sizes, dtype, shift);
    let scope = { arrays, indices: [], scalars: [], steps: 1, depth: 4 };
    const results = [];
    for (let count = 1 + choices.below(3); count > 0; count--) {
      const made = generator.anyArray(scope);
      scope = { ...scope, arrays: [made, ...scope.arrays] };
      if (count === 1 || choices.below(3) === 2) results.push(made.value);
    }
    if (choices.below(3) === 2) results.push(generator.reduction(scope, dtype));
    return results;
  };
  return { f, args: [int(choices.oneOf([1, -2, 0, 5, 40, 2 ** 31 - 2])), ...inputs] };
}

function inputOf({ axes, dtype, hasNaN }, lengths, seed) {
  const shape = axes.map((axis) => lengths[axis]);
  const values = Array.from({ length: shape.reduce((a, b) => a * b, 1) }, (_, i) => {
    const hash =
      Math.imul(Math.imul(i + 1, 0x9e3779b1) ^ (seed * 77 + (i >> 3)), 0x85ebca6b) >>> 20;
    return hasNaN && isFloat(dtype) && hash % 23 === 0 ? Number.NaN : (hash % 15) - 5;
  });
  if (dtype === "bool")
    return new Tensor(
      dtype,
      shape,
      Uint8Array.from(values, (x) => +(x > 1)),
    );
  return new Tensor(
    dtype,
    shape,
    STORAGE[dtype].from(dtype === "i64" ? values.map(BigInt) : values),
  );
}
