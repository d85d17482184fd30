import { LIBRARY_OPS, type loops } from "@ein/compiler";
import type * as printing from "@ein/compiler/printing";
import type { DType, Scalar } from "@ein/core";
import { Assembler, numberText } from "../encoding/assembler.js";
import type { FunctionHeader, Global } from "../encoding/module.js";
import type { WasmType } from "../encoding/opcodes.js";
import { SHAPES } from "./layout.js";

/** What the engine and the backend allow. */
export interface Features {
  readonly sharedMemory: boolean;
  readonly relaxedSimd: boolean;
}

type ImportType = Omit<FunctionHeader, "name">;

const maths = (arity: number): ImportType => ({
  params: Array<WasmType>(arity).fill("f64"),
  results: ["f64"],
});

const IMPORT_TYPES: Readonly<Record<string, ImportType>> = {
  ...Object.fromEntries(LIBRARY_OPS.map((op) => [op, maths(Math[op].length)])),
  rem: maths(2),
  allocate: { params: ["f64", "i32", "i32"], results: ["i32"] },
  free: { params: ["i32"], results: [] },
  fail: { params: ["i32", "i32", "i32"], results: [] },
  host: { params: ["i32"], results: [] },
  launch: { params: ["i32", "i32"], results: [] },
  threadCount: { params: [], results: ["i32"] },
};

/** What the functions of one module share: its imports and its globals. */
export class ModuleBuilder {
  readonly imports: FunctionHeader[] = [];
  readonly globals: Global[] = [];
  /** Whether some variables are globals, so that an instance can run only one call at a time. */
  hasSpills = false;
  private readonly constants: Readonly<Record<DType, Map<Scalar | "-0", number>>> = {
    f64: new Map(),
    f32: new Map(),
    i32: new Map(),
    i64: new Map(),
    bool: new Map(),
  };

  constructor(
    readonly survey: printing.Survey,
    readonly features: Features,
    readonly withText: boolean,
  ) {}

  /** The index of an imported function. Only those in use are imported, as each takes time. */
  importIndex(name: string): number {
    const index = this.imports.findIndex((header) => header.name === name);
    return index >= 0 ? index : this.imports.push({ name, ...IMPORT_TYPES[name] }) - 1;
  }

  /** The index of a new global, for a variable that does not fit in its function's frame. */
  spill(type: WasmType): number {
    const init = new Assembler(this.withText);
    if (type === "v128") vectorConstant(init, { dtype: "i32", value: 0 });
    else init.constant(type, 0);
    this.hasSpills = true;
    return this.globals.push({ type, init }) - 1;
  }

  /**
   * The index of a global that holds a constant vector. Newer versions of V8 build a `v128.const`
   * from integers each time round a loop, which halves the speed of a polynomial. A mutable global
   * is one load.
   */
  constant(constant: Pick<loops.Immediate, "dtype" | "value">): number {
    const known = this.constants[constant.dtype];
    // A Map takes the two zeros for one key.
    const key = Object.is(constant.value, -0) ? "-0" : constant.value;
    let index = known.get(key);
    if (index === undefined) {
      const init = new Assembler(this.withText);
      vectorConstant(init, constant);
      index = this.globals.push({ type: "v128", init }) - 1;
      known.set(key, index);
    }
    return index;
  }
}

const VECTOR = new Uint8Array(16);
const LANES = {
  f64: new Float64Array(VECTOR.buffer),
  f32: new Float32Array(VECTOR.buffer),
  i32: new Int32Array(VECTOR.buffer),
  i64: new BigInt64Array(VECTOR.buffer),
  bool: new Int32Array(VECTOR.buffer),
};

/** Writes `v128.const` with the same value in every lane. */
function vectorConstant(
  assembler: Assembler,
  { dtype, value }: Pick<loops.Immediate, "dtype" | "value">,
): void {
  const lane = dtype === "bool" ? 0 - Number(value) : value;
  if (dtype === "i64") LANES.i64.fill(BigInt(lane));
  else LANES[dtype].fill(Number(lane));
  const text = (): string => SHAPES[dtype] + ` ${numberText(lane)}`.repeat(LANES[dtype].length);
  assembler.wide("v128.const", VECTOR, text);
}
