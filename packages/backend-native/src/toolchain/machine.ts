/** What the compiler says about itself and the processor. */
export interface Machine {
  readonly vectorBytes: 16 | 32 | 64;
  readonly registers: number;
  readonly fusedMultiplyAdd: boolean;
  readonly clang: boolean;
}

/** Reads the macros that a compiler defines. Only x86-64 has vectors of more than 16 bytes. */
export function machineOf(macros: string): Machine {
  const has = (name: string): boolean => macros.includes(`#define __${name}__ `);
  const avx512 = ["F", "DQ", "VL", "BW"].every((part) => has(`AVX512${part}`));
  return {
    vectorBytes: avx512 ? 64 : has("AVX2") ? 32 : 16,
    registers: avx512 || has("aarch64") ? 32 : 16,
    fusedMultiplyAdd: has("FMA") || has("aarch64"),
    clang: has("clang"),
  };
}
