/** Added to the opcode of an instruction that follows the prefix byte 0xFC or 0xFD. */
const SATURATING = 0xfc0000;
const SIMD = 0xfd0000;

/** Runs of consecutive opcodes: the first one, the type, and the names. "_" skips an opcode. */
// biome-ignore format: one run to a line
const RUNS: readonly (readonly [number, string, string])[] = [
  [0x00, "", "unreachable _ _ loop if else"],
  [0x0b, "", "end br br_if _ _ call"],
  [0x1b, "", "select"],
  [0x20, "local.", "get set tee"],
  [0x23, "global.", "get set"],
  [0x28, "", "i32.load i64.load f32.load f64.load _ i32.load8_u"],
  [0x36, "", "i32.store i64.store f32.store f64.store i32.store8"],
  [0x41, "", "i32.const i64.const f32.const f64.const"],
  [0x45, "i32.", "eqz eq ne lt_s _ gt_s _ le_s"],
  [0x51, "i64.", "eq ne lt_s _ gt_s _ le_s"],
  [0x5b, "f32.", "eq ne lt _ le"],
  [0x61, "f64.", "eq ne lt _ le"],
  [0x6a, "i32.", "add sub mul div_s _ rem_s _ and or xor shl shr_s shr_u"],
  [0x7c, "i64.", "add sub mul div_s _ rem_s _ and or xor shl shr_s shr_u"],
  [0x8b, "f32.", "abs neg ceil floor trunc _ sqrt add sub mul div min max"],
  [0x99, "f64.", "abs neg ceil floor trunc _ sqrt add sub mul div min max"],
  [0xa7, "", "i32.wrap_i64 _ _ _ _ i64.extend_i32_s"],
  [0xb2, "f32.", "convert_i32_s _ _ _ demote_f64"],
  [0xb7, "f64.", "convert_i32_s _ convert_i64_s _ promote_f32"],
  [0xbc, "", "i32.reinterpret_f32 i64.reinterpret_f64 f32.reinterpret_i32 f64.reinterpret_i64"],
  [SATURATING + 0, "i32.", "trunc_sat_f32_s _ trunc_sat_f64_s"],
  [SATURATING + 4, "i64.", "trunc_sat_f32_s _ trunc_sat_f64_s"],
  [SIMD + 0x00, "v128.", "load _ _ _ _ _ _ _ load16_splat load32_splat load64_splat store const"],
  [SIMD + 0x0d, "", "i8x16.shuffle _ _ _ i32x4.splat i64x2.splat f32x4.splat f64x2.splat"],
  [SIMD + 0x1b, "i32x4.", "extract_lane replace_lane"],
  [SIMD + 0x1d, "i64x2.", "extract_lane replace_lane"],
  [SIMD + 0x1f, "f32x4.", "extract_lane replace_lane"],
  [SIMD + 0x21, "f64x2.", "extract_lane replace_lane"],
  [SIMD + 0x37, "i32x4.", "eq ne lt_s _ _ _ le_s"],
  [SIMD + 0x41, "f32x4.", "eq ne lt _ le"],
  [SIMD + 0x47, "f64x2.", "eq ne lt _ le"],
  [SIMD + 0x4d, "v128.", "not and andnot or xor bitselect any_true"],
  [SIMD + 0x56, "v128.", "load32_lane load64_lane _ store16_lane store32_lane store64_lane _ load64_zero"],
  [SIMD + 0x5e, "", "f32x4.demote_f64x2_zero f64x2.promote_low_f32x4 _ i8x16.neg"],
  [SIMD + 0x67, "f32x4.", "ceil floor trunc"],
  [SIMD + 0x74, "f64x2.", "ceil floor _ _ _ _ trunc"],
  [SIMD + 0xa0, "i32x4.", "abs neg"],
  [SIMD + 0xab, "i32x4.", "shl shr_s shr_u add _ _ sub _ _ _ mul min_s _ max_s"],
  [SIMD + 0xc0, "i64x2.", "abs neg _ _ _ _ _ extend_low_i32x4_s"],
  [SIMD + 0xcb, "i64x2.", "shl shr_s shr_u add _ _ sub _ _ _ mul eq ne lt_s _ le_s"],
  [SIMD + 0xe0, "f32x4.", "abs neg _ sqrt add sub mul div _ _ pmin pmax"],
  [SIMD + 0xec, "f64x2.", "abs neg _ sqrt add sub mul div _ _ pmin pmax"],
  [SIMD + 0xf8, "", "i32x4.trunc_sat_f32x4_s _ f32x4.convert_i32x4_s"],
  [SIMD + 0xfc, "", "i32x4.trunc_sat_f64x2_s_zero _ f64x2.convert_low_i32x4_s"],
  [SIMD + 0x105, "", "f32x4.relaxed_madd _ f64x2.relaxed_madd"],
  [SIMD + 0x10b, "", "i32x4.relaxed_laneselect i64x2.relaxed_laneselect"],
];

/** The opcode of each instruction that is used, with any prefix byte above its low 16 bits. */
export const OPCODES: ReadonlyMap<string, number> = new Map(
  RUNS.flatMap(([first, type, names]) =>
    names
      .split(" ")
      .flatMap((name, position) =>
        name === "_" ? [] : [[type + name, first + position] as const],
      ),
  ),
);

/** An instruction that reads or writes a variable. */
export interface VariableInstruction {
  readonly name: string;
  readonly opcode: number;
}

const named = (name: string): VariableInstruction => ({ name, opcode: OPCODES.get(name) ?? 0 });

/** The instructions on locals, which are most of any module. */
export const LOCAL = { get: named("local.get"), set: named("local.set") } as const;

/** The instructions on globals. */
export const GLOBAL = { get: named("global.get"), set: named("global.set") } as const;

/** The code of each type of value. */
export const VALUE_TYPES = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b } as const;

/** The type of a WebAssembly value. */
export type WasmType = keyof typeof VALUE_TYPES;
