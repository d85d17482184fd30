import { Assembler } from "./encoding/assembler.js";
import { encodeModule, MAX_PAGES } from "./encoding/module.js";

let answer: boolean | undefined;

/** Whether the engine has relaxed SIMD, and its multiply-add on this processor is really fused. */
export function hasRelaxedSimd(): boolean {
  answer ??= probe();
  return answer;
}

function probe(): boolean {
  const body = new Assembler(false);
  for (const param of [0, 1, 2]) {
    body.indexed("local.get", param);
    body.op("f64x2.splat");
  }
  body.op("f64x2.relaxed_madd");
  body.indexed("f64x2.extract_lane", 0);
  const bytes = encodeModule({
    shared: false,
    imports: [],
    globals: [],
    functions: [{ name: "f", params: ["f64", "f64", "f64"], results: ["f64"], locals: [], body }],
  });
  if (!WebAssembly.validate(bytes)) return false;
  try {
    const memory = new WebAssembly.Memory({ initial: 0, maximum: MAX_PAGES });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
      ein: { memory },
    });
    const mulAdd = exports.f as (x: number, y: number, z: number) => number;
    return mulAdd(1 + 2 ** -30, 1 - 2 ** -30, -1) === -(2 ** -60);
  } catch {
    // Whatever stopped the probe stops the first program too, which reports it properly.
    return false;
  }
}
