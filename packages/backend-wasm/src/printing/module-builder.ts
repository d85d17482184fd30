import { LIBRARY_OPS, type loops, type printing } from "@ein/compiler";
import { STORAGE } from "@ein/core";
import { Assembler, numberText } from "../encoding/assembler.js";
import type { FunctionHeader, Global } from "../encoding/module.js";
import type { WasmType } from "../encoding/opcodes.js";
import { SHAPES, SHIFTS } from "./layout.js";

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
  private readonly constants = new Map<string, number>();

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
    const key = constant.dtype + numberText(constant.value);
    let index = this.constants.get(key);
    if (index === undefined) {
      const init = new Assembler(this.withText);
      vectorConstant(init, constant);
      index = this.globals.push({ type: "v128", init }) - 1;
      this.constants.set(key, index);
    }
    return index;
  }
}

/** Writes `v128.const` with the same value in every lane. */
function vectorConstant(
  assembler: Assembler,
  { dtype, value }: Pick<loops.Immediate, "dtype" | "value">,
): void {
  const lane = dtype === "bool" ? 0 - Number(value) : value;
  const count = SHIFTS[dtype] === 3 ? 2 : 4;
  const data = new STORAGE[dtype === "bool" ? "i32" : dtype](count);
  if (data instanceof BigInt64Array) data.fill(BigInt(lane));
  else data.fill(Number(lane));
  const text = SHAPES[dtype] + ` ${numberText(lane)}`.repeat(count);
  assembler.wide("v128.const", new Uint8Array(data.buffer), text);
}
