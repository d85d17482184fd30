import {
  argmax,
  array,
  type Float,
  fold,
  grad,
  type Int,
  jit,
  type Mat,
  mean,
  sum,
  t,
  type Vec,
} from "@ein/frontend";
import { softmax } from "./workloads/softmax.js";

const HIDDEN = 8;
const RATE = 0.1;

/** One layer of a network. */
interface Layer {
  readonly weights: Mat<Float>;
  readonly bias: Vec<Float>;
}

/** A classifier with one hidden layer. */
interface Network {
  readonly hidden: Layer;
  readonly output: Layer;
}

function apply({ weights, bias }: Layer, input: Vec<Float>): Vec<Float> {
  return array((j) => sum((k) => weights.get(j, k).mul(input.get(k))).add(bias.get(j)));
}

/** The probability of each class. */
function predict({ hidden, output }: Network, features: Vec<Float>): Vec<Float> {
  return softmax(
    apply(
      output,
      apply(hidden, features).map((x) => x.tanh()),
    ),
  );
}

/** The mean cross-entropy. */
function loss(network: Network, rows: Mat<Float>, labels: Vec<Int>): Float {
  return mean((i) => predict(network, rows.get(i)).get(labels.get(i)).log().neg());
}

/** Small weights that differ from each other, so that the units learn different things. */
function initialLayer(outputs: Int | number, inputs: Int | number): Layer {
  return {
    weights: array(
      (j, k) => j.mul(7).add(k.mul(k)).add(1).float().sin().mul(0.2),
      [outputs, inputs],
    ),
    bias: array(() => 0, outputs),
  };
}

function descend({ weights, bias }: Layer, slope: Layer): Layer {
  return {
    weights: array((j, k) => weights.get(j, k).sub(slope.weights.get(j, k).mul(RATE))),
    bias: array((j) => bias.get(j).sub(slope.bias.get(j).mul(RATE))),
  };
}

const LAYER = { weights: t.mat(t.float), bias: t.vec(t.float) };

/** Fits a network by gradient descent. The whole training loop is one compiled program. */
export const train = jit(
  [t.mat(t.float), t.vec(t.int), t.int, t.int],
  (rows, labels, classes, steps) => {
    const start = {
      hidden: initialLayer(HIDDEN, rows.size(1)),
      output: initialLayer(classes, HIDDEN),
    };
    const step = (network: Network): Network => {
      const slope = grad(loss)(network, rows, labels);
      return {
        hidden: descend(network.hidden, slope.hidden),
        output: descend(network.output, slope.output),
      };
    };
    return fold(start, (_, network) => step(network), steps);
  },
);

/** The likeliest class of each row. */
export const classify = jit([{ hidden: LAYER, output: LAYER }, t.mat(t.float)], (network, rows) =>
  rows.map((row) => {
    const probabilities = predict(network, row);
    return argmax((c) => probabilities.get(c));
  }),
);
