import { LIBRARY_OPS } from "@ein/compiler";
import { commonRecipes, familiesOf, forTypes, type Recipes, type RecipeTable } from "./recipe.js";

const families = familiesOf({ f64: "f64", f32: "f32", i32: "i32", i64: "i64", bool: "i32" });
const { floats, integers, all } = families;

/** A call of a function on `f64`s. */
function imported(name: string, arity: number): Recipes {
  const args = ["x", "y"].slice(0, arity);
  const widened = args.map((arg) => `${arg} f64.promote_f32`);
  return {
    f64: `${args.join(" ")} call:${name}`,
    f32: `${widened.join(" ")} call:${name} f32.demote_f64`,
  };
}

const scaled = forTypes({ f64: "3", f32: "2", i32: "2", i64: "3" });

/** The instructions for operations on scalars. A Bool is an `i32` that is 0 or 1. */
// biome-ignore format: one operation to a line
export const SCALAR_RECIPES: RecipeTable = {
  ...Object.fromEntries(LIBRARY_OPS.map((op) => [op, imported(op, Math[op].length)])),
  ...commonRecipes(families),
  quotient: integers("x y @.div_s"),
  rem: { ...imported("rem", 2), ...integers("x y @.rem_s") },
  neg: { ...floats("x @.neg"), ...integers("@:0 x @.sub") },
  abs: { ...floats("x @.abs"), ...integers("@:0 x @.sub x x @:0 @.lt_s select") },
  min: { ...floats("x y @.min"), ...integers("x y x y @.lt_s select") },
  max: { ...floats("x y @.max"), ...integers("x y x y @.gt_s select") },

  and: { bool: "x y i32.and" },
  or: { bool: "x y i32.or" },
  not: { bool: "x i32.eqz" },
  select: all("y z x select"),

  bitAnd: integers("x y @.and"),
  bitOr: integers("x y @.or"),
  bitXor: integers("x y @.xor"),
  shl: integers("x y @.shl"),
  shr: integers("x y @.shr_s"),
  ushr: integers("x y @.shr_u"),

  toF64: { f64: "x", f32: "x f64.promote_f32", ...integers("x f64.convert_@_s"), bool: "x f64.convert_i32_s" },
  toF32: { f64: "x f32.demote_f64", f32: "x", i32: "x f32.convert_i32_s", i64: "x f64.convert_i64_s f32.demote_f64", bool: "x f32.convert_i32_s" },
  toI32: { ...floats("x i32.trunc_sat_@_s"), i32: "x", i64: "x i32.wrap_i64", bool: "x" },
  toI64: { ...floats("x i64.trunc_sat_@_s"), i32: "x i64.extend_i32_s", i64: "x", bool: "x i64.extend_i32_s" },
  bitcast: { f64: "x i64.reinterpret_f64", f32: "x i32.reinterpret_f32", i32: "x f32.reinterpret_i32", i64: "x f64.reinterpret_i64" },

  advance: { ...scaled("x y i32:@ i32.shl i32.add"), bool: "x y i32.add" },
  threadCount: { i32: "call:threadCount" },
};
