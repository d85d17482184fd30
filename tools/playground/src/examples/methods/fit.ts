import type { Float, Int, Vec } from "@ein/frontend";
import { array, fold, grad, int, jit, mean } from "@ein/frontend";
import { plot, table } from "@ein/playground";

type Wave = { size: Float; decay: Float; pitch: Float };

function model({ size, decay, pitch }: Wave, t: Float): Float {
  return size.mul(decay.neg().mul(t).exp()).mul(pitch.mul(t).cos());
}

// grad differentiates the loss, and the whole descent is one program.
const fit = jit((x: Vec<Float>, y: Vec<Float>, steps: Int) => {
  const loss = (w: Wave): Float =>
    mean((i) => model(w, x.get(i)).sub(y.get(i)).pow(2));
  const descend = (w: Wave): Wave => {
    const slope = grad(loss)(w);
    return {
      size: w.size.sub(slope.size.mul(0.2)),
      decay: w.decay.sub(slope.decay.mul(0.2)),
      pitch: w.pitch.sub(slope.pitch.mul(0.2)),
    };
  };
  const guess = { size: 1, decay: 1, pitch: 2 };
  const wave = fold(guess, (_, w) => descend(w), steps);
  return { wave, loss: loss(wave), curve: array((i) => model(wave, x.get(i))) };
});

// Noisy samples of size 2, decay 0.4 and pitch 3.
const x = Array.from({ length: 1000 }, (_, i) => i / 150);
const noise = (): number => 0.4 * (Math.random() - Math.random());
const y = x.map((t) => 2 * Math.exp(-0.4 * t) * Math.cos(3 * t) + noise());

const { wave, loss, curve } = fit(x, y, int(500));

plot(
  [
    { x, y, mark: "dots", label: "samples" },
    { x, y: curve, label: "fit" },
  ],
  "A damped wave, fitted by gradient descent",
);
table({ ...wave, loss }, "Parameters");
