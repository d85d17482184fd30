import { workloads } from "@ein/examples";
import { array, jit, scatter, t } from "@ein/frontend";
import { expect, test } from "vitest";
import { withPython } from "./python.js";
import { testCalling } from "./suites/calling.js";
import { testLanguage, testPrograms } from "./suites/programs.js";
import { expected, programOf } from "./workloads.js";

/** The slope of a weighted sum along a random direction: from backward(), and by differences. */
const slopes = (inputs) => `
import json
torch.manual_seed(1)
args = [x if isinstance(x, int) else torch.tensor(x, dtype=torch.float64, requires_grad=True)
        for x in json.loads("${JSON.stringify(inputs)}")]
result = f(*args)
weights = torch.rand_like(result)
(result * weights).sum().backward()
answer = []
for at, x in enumerate(args):
    if isinstance(x, int):
        continue
    direction = torch.rand_like(x) + 0.5
    direction[x == 0] = 0
    def loss(step):
        return (f(*args[:at], x + step * direction, *args[at + 1 :]) * weights).sum().item()
    answer.append([(x.grad * direction).sum().item(), (loss(1e-6) - loss(-1e-6)) / 2e-6])`;

function expectSlopes(pairs) {
  expect(pairs.some(([, difference]) => Math.abs(difference) > 1e-3)).toBe(true);
  for (const [got, want] of pairs)
    expect(Math.abs(got - want)).toBeLessThan(1e-6 * Math.max(1, Math.abs(want)));
}

withPython("torch", (python) => {
  const { script } = python;
  testPrograms(python, 50);
  testLanguage(python);
  testCalling(python);

  // The other two give integers.
  const smooth = workloads.filter(({ name }) => name !== "nearest" && name !== "mandelbrot");

  test.each(smooth)("backward() through $name matches finite differences", (workload) => {
    const pairs = script(programOf(workload), slopes(expected[workload.name].inputs));
    // The first argument of gat is a mask of zeros and ones, which is scaled by a billion.
    expectSlopes(workload.name === "gat" ? pairs.slice(1) : pairs);
  });

  // biome-ignore format: one program to a line
  const programs = {
    helpers: (v) => v.map((x) => x.pow(3).add(x.abs().pow(x)).add(x.mod(0.7)).add(x.rem(0.9)).add(x.abs().log1p()).add(x.round()).add(x.sign())),
    "a gather": (v) => array((i) => v.get(i.mul(i).mod(3)).mul(v.get(i))),
    "an update": (v) => v.with(1, v.get(0).mul(v.get(2))),
    "a scatter": (v) => scatter(v, array((i) => i.mod(2), v.size()), v, (x, y) => x.max(y)),
    "a scan": (v) => v.scan(1, (x, y) => x.mul(y)),
    "a sort": (v) => v.sort(),
  };
  test.each(Object.entries(programs))("backward() goes through %s", (_, f) => {
    expectSlopes(script(jit(f).program(t.vec(t.float)), slopes([[0.3, -1.2, 2.2, 0.8]])));
  });

  test("new tensors are made on the device of the arguments", () => {
    const f = jit((v) => array((i) => v.get(i).add(i.float()).add(i.mod(2).float())));
    const text = 'answer = f(torch.empty(3, dtype=torch.float64, device="meta")).device.type';
    expect(script(f.program(t.vec(t.float)), text)).toBe("meta");
  });
});
