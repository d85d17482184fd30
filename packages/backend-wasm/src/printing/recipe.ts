import type { loops } from "@ein/compiler";
import type { DType } from "@ein/core";

/**
 * The instructions of an operation, between spaces. Beside the names of instructions:
 *
 * | Word           | Meaning                                                        |
 * |----------------|----------------------------------------------------------------|
 * | `x`, `y`, `z`  | pushes an operand                                              |
 * | `count`        | pushes `y` as the scalar count of a vector shift               |
 * | `i32:31`       | pushes a constant                                              |
 * | `one`          | pushes 1 in the type of the result                             |
 * | `call:exp`     | calls an import                                                |
 * | `words:0022`   | rearranges the four 32-bit words of a vector                   |
 * | `blend`        | chooses between two vectors by a mask                          |
 */
export type Recipe = string;

/** Recipes by the dtype of the first operand, or for `select` of the values. */
export type Recipes = Partial<Record<DType, Recipe>>;

/** Recipes for each operation. */
export type RecipeTable = Partial<Record<loops.LoopOp, Recipes>>;

/** Ways to give one recipe to a family of dtypes. */
export type Families = Record<
  "floats" | "integers" | "numbers" | "all" | "ordered",
  (recipe: Recipe) => Recipes
>;

/** The families whose instructions start with these prefixes. `ordered` makes integers signed. */
export function familiesOf({ f64, f32, i32, i64, bool }: Record<DType, string>): Families {
  const [floats, integers] = [forTypes({ f64, f32 }), forTypes({ i32, i64 })];
  return {
    floats,
    integers,
    numbers: forTypes({ f64, f32, i32, i64 }),
    all: forTypes({ f64, f32, i32, i64, bool }),
    ordered: (recipe) => ({ ...floats(recipe), ...integers(`${recipe}_s`) }),
  };
}

/** The operations whose instructions are named alike for scalars and for vectors. */
export function commonRecipes({ floats, numbers, all, ordered }: Families): RecipeTable {
  return {
    add: numbers("x y @.add"),
    sub: numbers("x y @.sub"),
    mul: numbers("x y @.mul"),
    div: floats("x y @.div"),
    sqrt: floats("x @.sqrt"),
    floor: floats("x @.floor"),
    ceil: floats("x @.ceil"),
    trunc: floats("x @.trunc"),
    lt: ordered("x y @.lt"),
    le: ordered("x y @.le"),
    eq: all("x y @.eq"),
    ne: all("x y @.ne"),
  };
}

/** The same recipe for several dtypes. "@" stands for each one's entry in `prefixes`. */
export function forTypes(prefixes: Partial<Record<DType, string>>): (recipe: Recipe) => Recipes {
  return (recipe) =>
    Object.fromEntries(
      Object.entries(prefixes).map(([dtype, prefix]) => [dtype, recipe.replaceAll("@", prefix)]),
    );
}
