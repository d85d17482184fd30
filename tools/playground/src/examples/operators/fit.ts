import { plot, table } from "@ein/playground";
import { array, grad, jit, mean, type Vec } from "@ein/syntax";

type Wave = { size: number; decay: number; pitch: number };

function model({ size, decay, pitch }: Wave, t: number): number {
  "use ein";
  return size * Math.exp(-decay * t) * Math.cos(pitch * t);
}

// grad differentiates the loss, and the whole descent is one program.
const fit = jit((x: Vec, y: Vec, steps: number) => {
  "use ein";
  const loss = (w: Wave): number => mean((i) => (model(w, x[i]) - y[i]) ** 2);
  let wave = { size: 1, decay: 1, pitch: 2 };
  for (let step = 0; step < steps; step++) {
    const slope = grad(loss)(wave);
    wave = {
      size: wave.size - 0.2 * slope.size,
      decay: wave.decay - 0.2 * slope.decay,
      pitch: wave.pitch - 0.2 * slope.pitch,
    };
  }
  return { wave, loss: loss(wave), curve: array((i) => model(wave, x[i])) };
});

// Noisy samples of size 2, decay 0.4 and pitch 3.
const x = Array.from({ length: 1000 }, (_, i) => i / 150);
const noise = (): number => 0.4 * (Math.random() - Math.random());
const y = x.map((t) => 2 * Math.exp(-0.4 * t) * Math.cos(3 * t) + noise());

const { wave, loss, curve } = fit(x, y, 500);

plot(
  [
    { x, y, mark: "dots", label: "samples" },
    { x, y: curve, label: "fit" },
  ],
  "A damped wave, fitted by gradient descent",
);
table({ ...wave, loss }, "Parameters");
