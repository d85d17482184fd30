import type { Machine } from "../toolchain/machine.js";
import { floats, type Templates, type TemplateTable } from "./templates.js";

/**
 * Templates for AVX2 and AVX-512, where the portable ones compile badly. They are inline assembly,
 * which gcc and clang share, unlike their builtins: and immintrin.h would triple the build time.
 */
export function x86Templates(machine: Machine, isHalf: boolean): TemplateTable {
  const avx512 = machine.vectorBytes === 64;
  const register = avx512 ? "v" : "x";

  /** One instruction. Its operands are in Intel's order, and are printed in AT&T's. */
  function instruction(name: string, arity: number, result = "<T>"): string {
    const inputs = ["$0", "$1"].slice(0, arity).map((operand) => `"${register}"(${operand})`);
    const operands = arity === 2 ? "%2, %1, %0" : "%1, %0";
    return `({ ${result} r; __asm__("${name} ${operands}" : "=${register}"(r) : ${inputs.join(", ")}); r; })`;
  }
  const packed = (make: (suffix: string) => string): Templates => ({
    f64: make("pd"),
    f32: make("ps"),
  });
  // The immediate is written "$ 9", so that it is not taken for an operand.
  const round = (mode: number): Templates =>
    packed((suffix) => instruction(`${avx512 ? "vrndscale" : "vround"}${suffix} $ ${mode},`, 1));

  /** The instruction gives its second operand if either is NaN, so a NaN in the first is kept apart. */
  function extreme(name: "min" | "max"): Templates {
    const unlessNaN = (suffix: string): string =>
      `({ <T> r = $1; unsigned short k; __asm__("vcmpord${suffix} %1, %1, %0" : "=Yk"(k) : "v"(r)); ` +
      `__asm__("v${name}${suffix} %1, %0, %0 %{%2%}" : "+v"(r) : "v"($0), "Yk"(k)); r; })`;
    const bothWays = floats(`(<T>)((<M>)@${name}Of.T($0, $1) | (<M>)@${name}Of.T($1, $0))`);
    return {
      ...(avx512 ? packed(unlessNaN) : bothWays),
      i32: instruction(`vp${name}sd`, 2),
      ...(avx512 && { i64: instruction(`vp${name}sq`, 2) }),
    };
  }

  const anyLane = avx512
    ? '({ unsigned short k; __asm__("vpmovd2m %1, %0" : "=k"(k) : "v"($0)); k != 0; })'
    : '({ int bits; __asm__("vmovmskps %1, %0" : "=r"(bits) : "x"($0)); bits != 0; })';

  return {
    sqrt: packed((suffix) => instruction(`vsqrt${suffix}`, 1)),
    floor: round(9),
    ceil: round(10),
    trunc: round(11),
    min: extreme("min"),
    max: extreme("max"),
    minOf: packed((suffix) => instruction(`vmin${suffix}`, 2)),
    maxOf: packed((suffix) => instruction(`vmax${suffix}`, 2)),
    anyLane: { bool: anyLane },
    mulAdd: machine.clang ? CONTRACTED : fusedBuiltins(machine.vectorBytes, isHalf),
    // gcc converts each half of a vector by itself.
    ...(!machine.clang && {
      toF64: {
        f32: instruction("vcvtps2pd", 1, "<f64>"),
        i32: instruction("vcvtdq2pd", 1, "<f64>"),
      },
      toI64: { i32: instruction("vpmovsxdq", 1, "<i64>") },
      toI32: avx512 ? { i64: instruction("vpmovqd", 1, "<i32>") } : {},
    }),
  };
}

/** Not assembly, so that the compiler can choose among the instruction's forms. */
const CONTRACTED = floats('({ _Pragma("clang fp contract(on)") $0 * $1 + $2; })');

function fusedBuiltins(vectorBytes: number, isHalf: boolean): Templates {
  const call = (suffix: string, bytes: number): string =>
    bytes === 64
      ? `__builtin_ia32_vfmadd${suffix}512_mask($0, $1, $2, -1, 4)`
      : `__builtin_ia32_vfmadd${suffix}${bytes === 32 ? "256" : ""}($0, $1, $2)`;
  return { f64: call("pd", vectorBytes), f32: call("ps", isHalf ? vectorBytes / 2 : vectorBytes) };
}
