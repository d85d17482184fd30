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

/** The same recipe for several dtypes. "@" stands for each one's entry in `prefixes`. */
export function forTypes(prefixes: Partial<Record<DType, string>>): (recipe: Recipe) => Recipes {
  return (recipe) =>
    Object.fromEntries(
      Object.entries(prefixes).map(([dtype, prefix]) => [dtype, recipe.replaceAll("@", prefix)]),
    );
}
