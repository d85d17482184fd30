/** Operations on integers, from wrapping arithmetic, comparisons, `quot` and `bitAnd`. */
import type { Compose, Recipes, Term } from "./composer.js";

/** Stands 1 in for the divisors on which a library may trap. */
const safeDivisor = <A>(c: Compose<A>, y: Term<A>): Term<A> =>
  c("select", c("or", c("eq", y, 0), c("eq", y, -1)), 1, y);

/** Whether a remainder of `rem` has the other sign from its divisor. */
const wraps = <A>(c: Compose<A>, remainder: Term<A>, y: Term<A>): Term<A> =>
  c("and", c("ne", remainder, 0), c("ne", c("lt", remainder, 0), c("lt", y, 0)));

const hasBit = <A>(c: Compose<A>, x: Term<A>, bit: number): Term<A> =>
  c("ne", c("bitAnd", x, 2 ** bit), 0);

/** 2 to the low five bits of `count`, which wraps at 31. */
function powerOfTwo<A>(c: Compose<A>, count: Term<A>): Term<A> {
  const factors = [0, 1, 2, 3, 4].map((bit) =>
    c("select", hasBit(c, count, bit), 2 ** (2 ** bit), 1),
  );
  return factors.reduce((product, factor) => c("mul", product, factor));
}

/** The recipes that hold at any width. */
export const integerRecipes: Recipes = {
  min: (c, x, y) => c("select", c("lt", y, x), y, x),
  max: (c, x, y) => c("select", c("lt", x, y), y, x),
  neg: (c, x) => c("sub", 0, x),
  abs: (c, x) => c("max", x, c("neg", x)),
  sign: (c, x) => c("min", c("max", x, -1), 1),

  rem(c, x, y) {
    const divisor = safeDivisor(c, y);
    return c("sub", x, c("mul", c("quot", x, divisor), divisor));
  },

  mod(c, x, y) {
    const remainder = c("rem", x, y);
    return c("select", wraps(c, remainder, y), c("add", remainder, y), remainder);
  },

  floorDiv(c, x, y) {
    const divisor = safeDivisor(c, y);
    const quotient = c("quot", x, divisor);
    const remainder = c("sub", x, c("mul", quotient, divisor));
    const floored = c(
      "sub",
      quotient,
      c(x.dtype === "i64" ? "toI64" : "toI32", wraps(c, remainder, y)),
    );
    // For 0 and −1, the product is the quotient.
    return c("select", c("eq", divisor, y), floored, c("mul", x, y));
  },

  bitOr: (c, x, y) => c("sub", c("add", x, y), c("bitAnd", x, y)),
  bitXor: (c, x, y) => c("sub", c("bitOr", x, y), c("bitAnd", x, y)),
};

/** Those, and the ones that count on 32 bits. */
export const intRecipes: Recipes = {
  ...integerRecipes,

  // Squares and multiplies. A negative exponent gives 0 unless the base is 1 or −1.
  pow(c, x, y) {
    let result = c("select", hasBit(c, y, 0), x, 1);
    for (let bit = 1, square = x; bit < 31; bit++) {
      square = c("mul", square, square);
      result = c("mul", result, c("select", hasBit(c, y, bit), square, 1));
    }
    return c("select", c("and", c("lt", y, 0), c("ne", c("abs", x), 1)), 0, result);
  },

  shl: (c, x, y) => c("mul", x, powerOfTwo(c, y)),

  // The complement of a negative Int is not negative, so any division rounds it down.
  shr(c, x, y) {
    const flipped = (z: typeof x): typeof x => c("select", c("lt", x, 0), c("sub", -1, z), z);
    return flipped(c("quot", flipped(x), powerOfTwo(c, y)));
  },

  // Takes away the copies of the sign that `shr` shifts in.
  ushr(c, x, y) {
    const carry = c("mul", powerOfTwo(c, c("sub", 31, y)), 2);
    return c("add", c("shr", x, y), c("select", c("lt", x, 0), carry, 0));
  },
};
