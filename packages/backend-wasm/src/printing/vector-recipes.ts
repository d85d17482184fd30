import { SHAPES } from "./layout.js";
import { commonRecipes, familiesOf, type RecipeTable } from "./recipe.js";

const families = familiesOf(SHAPES);
const { floats, integers, numbers, all } = families;

const WIDEN_F32 = "x words:0202 f64x2.promote_low_f32x4";
const FROM_BOOL = "x one v128.and";

/**
 * The instructions for operations on vectors. A Bool is a mask that fills its lane. With two lanes,
 * 32-bit values are doubled, as [a, a, b, b], so that their masks are those of 64-bit values.
 */
// biome-ignore format: one operation to a line
export const VECTOR_RECIPES: RecipeTable = {
  ...commonRecipes(families),
  neg: numbers("x @.neg"),
  abs: numbers("x @.abs"),
  // On x86 `min` is eight instructions and `pmin` is one. Of the two orders, one keeps any NaN.
  min: { ...floats("x y @.pmin y x @.pmin v128.or"), i32: "x y i32x4.min_s", i64: "x y x y i64x2.lt_s blend" },
  max: { ...floats("x y @.pmax y x @.pmax v128.or"), i32: "x y i32x4.max_s", i64: "y x x y i64x2.lt_s blend" },

  and: { bool: "x y v128.and" },
  or: { bool: "x y v128.or" },
  not: { bool: "x v128.not" },
  select: all("y z x blend"),
  anyLane: { bool: "x v128.any_true" },

  bitAnd: integers("x y v128.and"),
  bitOr: integers("x y v128.or"),
  bitXor: integers("x y v128.xor"),
  shl: integers("x count @.shl"),
  shr: integers("x count @.shr_s"),
  ushr: integers("x count @.shr_u"),

  toF64: { f64: "x", f32: WIDEN_F32, i32: "x words:0202 f64x2.convert_low_i32x4_s", bool: FROM_BOOL },
  toF32: { f64: "x f32x4.demote_f64x2_zero words:0011", f32: "x", i32: "x f32x4.convert_i32x4_s", bool: FROM_BOOL },
  toI32: { f64: "x i32x4.trunc_sat_f64x2_s_zero words:0011", f32: "x i32x4.trunc_sat_f32x4_s", i32: "x", i64: "x words:0022", bool: FROM_BOOL },
  toI64: { i32: "x words:0202 i64x2.extend_low_i32x4_s", i64: "x", bool: FROM_BOOL },
  bitcast: numbers("x"),
};

/** `min` and `max` where `y` is known not to be NaN. */
export const ONE_SIDED_RECIPES: RecipeTable = {
  min: floats("x y @.pmin"),
  max: floats("x y @.pmax"),
};

/** `select` where one side is zero, which is one instruction in place of three. */
export const MASK_RECIPES = { keep: "y x v128.and", clear: "z x v128.andnot" } as const;
