/** The primitives of the array IR on Tensors, written for plainness. It counts calls and leaks. */

import { AGGREGATE_COMBINERS, SCALAR_OPS, STORAGE, Tensor, verifyProgram } from "@ein/core";
import { printArrays } from "../src/arrays/print-arrays.js";
import { runArrays } from "../src/arrays/walker.js";
import { lowerObserved } from "../src/batch/lower-to-arrays.js";

const lengthOf = (shape) => shape.reduce((all, size) => all * size, 1);

function at({ dtype, shape, data }, indices) {
  const isInRange = shape.every((size, axis) => indices[axis] >= 0 && indices[axis] < size);
  if (!isInRange) throw new Error(`[${indices}] is outside [${shape}]`);
  const value = data[shape.reduce((position, size, axis) => position * size + indices[axis], 0)];
  return dtype === "bool" ? value === 1 : value;
}

function generate(dtype, shape, element) {
  const data = new STORAGE[dtype](lengthOf(shape));
  const indices = shape.map(() => 0);
  for (let position = 0; position < data.length; position++) {
    data[position] = element(indices);
    for (let axis = shape.length - 1; axis >= 0 && ++indices[axis] === shape[axis]; axis--)
      indices[axis] = 0;
  }
  return new Tensor(dtype, shape, data);
}

const stretched = (x, indices) =>
  at(
    x,
    x.shape.map((size, axis) => (size === 1 ? 0 : indices[axis])),
  );
const along = (x, axis, indices) =>
  Array.from({ length: x.shape[axis] }, (_, i) => at(x, indices.toSpliced(axis, 0, i)));
const isNan = (x) => typeof x === "number" && Number.isNaN(x);

export const PRIMITIVES = {
  fromTensor: (x) => new Tensor(x.dtype, x.shape, x.data.slice()),
  full: (dtype, shape, value) => generate(dtype, shape, () => value),
  iota: (count) => generate("i32", [count], ([i]) => i),
  map(f, args, dtype) {
    const shapes = args.map(({ shape }) => shape).filter((shape) => shape.length > 0);
    const shape = (shapes[0] ?? []).map((_, axis) =>
      Math.max(...shapes.map((other) => other[axis])),
    );
    const meaning = f === "select" ? (c, x, y) => (c ? x : y) : SCALAR_OPS[f].meanings[dtype];
    return generate(SCALAR_OPS[f]?.result ?? dtype, shape, (indices) =>
      meaning(...args.map((x) => stretched(x, indices))),
    );
  },
  transpose: (x, axes) =>
    generate(
      x.dtype,
      axes.map((axis) => x.shape[axis]),
      (indices) =>
        at(
          x,
          axes.map((_, axis) => indices[axes.indexOf(axis)]),
        ),
    ),
  reshape(x, shape) {
    if (lengthOf(shape) !== x.data.length) throw new Error(`[${x.shape}] is not [${shape}]`);
    return new Tensor(x.dtype, shape, x.data);
  },
  broadcast: (x, shape) => generate(x.dtype, shape, (indices) => stretched(x, indices)),
  slice: (x, axis, start, count) =>
    generate(x.dtype, x.shape.with(axis, count), (indices) =>
      at(x, indices.with(axis, indices[axis] + start)),
    ),
  concat(parts, axis) {
    const sources = parts.flatMap((part) =>
      Array.from({ length: part.shape[axis] }, (_, i) => [part, i]),
    );
    return generate(parts[0].dtype, parts[0].shape.with(axis, sources.length), (indices) => {
      const [part, i] = sources[indices[axis]];
      return at(part, indices.with(axis, i));
    });
  },
  take: (x, axis, picks) =>
    generate(x.dtype, x.shape.toSpliced(axis, 1, ...picks.shape), (indices) =>
      at(x, indices.toSpliced(axis, picks.shape.length, at(picks, indices.slice(axis)))),
    ),
  reduce: (f, x, axis, dtype) =>
    generate(f.startsWith("arg") ? "i32" : dtype, x.shape.toSpliced(axis, 1), (indices) => {
      const values = along(x, axis, indices);
      if (f === "sum" && dtype === "f32") return values.reduce((a, b) => a + b);
      const total = values.reduce((a, b) =>
        SCALAR_OPS[AGGREGATE_COMBINERS[f]].meanings[dtype](a, b),
      );
      return f.startsWith("arg")
        ? values.findIndex((value) => value === total || isNan(value))
        : total;
    }),
  matmul: (x, y) =>
    generate(x.dtype, [...x.shape.slice(0, -1), y.shape.at(-1)], (indices) =>
      along(x, x.shape.length - 1, indices.slice(0, -1)).reduce(
        (total, a, k) => total + a * at(y, indices.with(-2, k)),
        0,
      ),
    ),
  scatter(f, x, picks, values, dtype) {
    const data = x.data.slice();
    const row = data.length / x.shape[0];
    for (const [i, value] of values.data.entries()) {
      const position = picks.data[Math.floor(i / row)] * row + (i % row);
      data[position] = f === "set" ? value : SCALAR_OPS.add.meanings[dtype](data[position], value);
    }
    return new Tensor(dtype, x.shape, data);
  },
  argsort(x) {
    const length = x.shape.at(-1);
    const rows = Array.from({ length: x.data.length / length }, (_, row) => {
      const key = (i) => x.data[row * length + i];
      const compare = (i, j) =>
        key(i) < key(j) ? -1 : key(i) > key(j) ? 1 : isNan(key(i)) - isNan(key(j));
      return Array.from({ length }, (_, i) => i).sort(compare);
    });
    return new Tensor("i32", x.shape, Int32Array.from(rows.flat()));
  },
};

/** A backend on these primitives. `log` gets the name and the result's shape of each call. */
export function referenceBackend(options = {}, log = []) {
  const alive = new Set();
  const track = (x) => {
    alive.add(x);
    return x;
  };
  const library = {
    shapeOf: (x) => x.shape,
    toTensor: (x) => x,
    retain: (x) => track(new Tensor(x.dtype, x.shape, x.data)),
    dispose(x) {
      if (!alive.delete(x)) throw new Error("an array was disposed of twice, or was an input");
    },
  };
  for (const [name, primitive] of Object.entries(PRIMITIVES)) {
    library[name] = (...args) => {
      const result = track(primitive(...args));
      log.push({ name: name === "map" || name === "reduce" ? args[0] : name, shape: result.shape });
      return result;
    };
  }
  return {
    name: "reference",
    toTensor: (x) => x,
    compile(program) {
      const calls = lowerObserved(program, options, (_, result) => verifyProgram(result));
      const asInput = (value, i) => {
        const { kind, dtype } = calls.inputs[i];
        return kind === "array" && typeof value !== "object"
          ? generate(dtype, [], () => value)
          : value;
      };
      return {
        explain: () => printArrays(calls),
        run(inputs) {
          alive.clear();
          let results = [];
          try {
            results = runArrays(calls, library, inputs.map(asInput));
          } finally {
            for (const result of results) library.dispose(result);
            options.onLeak?.(alive.size);
          }
          if (alive.size > 0) throw new Error(`${alive.size} arrays leaked`);
          return results.map((x) => (x.shape.length > 0 ? x : at(x, [])));
        },
      };
    },
  };
}
