/**
 * Operations on floats, from those that every library has. An unselected side is kept finite where
 * that is cheap, as a library's derivative multiplies it by zero.
 */
import type { Compose, Recipes, Term } from "./composer.js";

const isSignSet = <A>(c: Compose<A>, x: Term<A>): Term<A> =>
  c("or", c("lt", x, 0), c("lt", c("div", 1, x), 0));

/** Whether a remainder of `rem` has the other sign from its divisor. */
const wraps = <A>(c: Compose<A>, remainder: Term<A>, y: Term<A>): Term<A> =>
  c("lt", c("mul", c("sign", remainder), y), 0);

/** `exp(x) / 2`, which overflows later than `exp(x)`. */
function halfExp<A>(c: Compose<A>, x: Term<A>): Term<A> {
  const root = c("exp", c("mul", x, 0.5));
  return c("mul", c("mul", root, 0.5), root);
}

const cosineOf = <A>(c: Compose<A>, sine: Term<A>): Term<A> =>
  c("sqrt", c("mul", c("sub", 1, sine), c("add", 1, sine)));

/** The recipes for Floats and Float32s. */
export const floatRecipes: Recipes = {
  abs: (c, x) => c("max", x, c("neg", x)),
  sign: (c, x) => c("select", c("gt", x, 0), 1, c("select", c("lt", x, 0), -1, x)),
  trunc: (c, x) => c("select", c("lt", x, 0), c("ceil", x), c("floor", x)),
  isNaN: (c, x) => c("ne", x, x),
  isFinite: (c, x) => c("lt", c("abs", x), Infinity),

  // Halves go up, where most libraries take them to the even neighbour.
  round(c, x) {
    const above = c("ceil", x);
    return c("select", c("gt", c("sub", above, 0.5), x), c("sub", above, 1), above);
  },

  mod(c, x, y) {
    const remainder = c("rem", x, y);
    const moved = c("select", wraps(c, remainder, y), c("add", remainder, y), remainder);
    return c("select", c("eq", remainder, 0), c("select", c("lt", y, 0), -0, 0), moved);
  },

  floorDiv(c, x, y) {
    const remainder = c("rem", x, y);
    const ratio = c("div", x, y);
    const whole = c("round", c("div", c("sub", x, remainder), y));
    const quotient = c("select", wraps(c, remainder, y), c("sub", whole, 1), whole);
    const signed = c("select", c("eq", quotient, 0), c("mul", ratio, 0), quotient);
    return c("select", c("isNaN", remainder), ratio, signed);
  },

  // The second term makes up for the rounding of 1 + x.
  log1p(c, x) {
    const sum = c("add", x, 1);
    const lost = c("div", c("sub", x, c("sub", sum, 1)), sum);
    const near = c("add", c("log", sum), c("select", c("isFinite", lost), lost, 0));
    return c("select", c("eq", x, 0), x, near);
  },

  expm1(c, x) {
    const small = c("min", c("max", x, -1), 1);
    const power = c("exp", small);
    const lost = c("mul", power, c("sub", small, c("log", power)));
    const near = c("select", c("eq", x, 0), x, c("add", c("sub", power, 1), lost));
    return c("select", c("eq", x, small), near, c("sub", c("exp", x), 1));
  },

  // Taking out the nearest power of two makes those exact.
  log2(c, x) {
    const most = x.dtype === "f32" ? 126 : 1022;
    const rough = c("floor", c("add", c("mul", c("log", x), Math.LOG2E), 0.5));
    const whole = c("min", c("max", rough, -most), most);
    return c("add", whole, c("mul", c("log", c("div", x, c("pow", 2, whole))), Math.LOG2E));
  },

  sinh(c, x) {
    const small = c("min", c("max", x, -1), 1);
    const near = c("mul", c("sub", c("expm1", small), c("expm1", c("neg", small))), 0.5);
    return c("select", c("eq", x, small), near, c("sub", halfExp(c, x), halfExp(c, c("neg", x))));
  },
  cosh: (c, x) => c("add", halfExp(c, x), halfExp(c, c("neg", x))),
  tanh(c, x) {
    const grown = c("expm1", c("mul", c("min", c("max", x, -20), 20), 2));
    return c("div", grown, c("add", grown, 2));
  },

  tan: (c, x) => c("div", c("sin", x), c("cos", x)),
  asin: (c, x) => c("atan2", x, cosineOf(c, x)),
  acos: (c, x) => c("atan2", cosineOf(c, x), x),
  atan2(c, y, x) {
    const isSteep = c("gt", c("abs", y), c("abs", x));
    const [over, under] = [c("select", isSteep, x, y), c("select", isSteep, y, x)];
    // 0 / 0 and ∞ / ∞ go by their signs.
    const plain = (z: typeof x, ofZero: typeof x | number): typeof x =>
      c("select", c("eq", under, 0), ofZero, c("select", c("isFinite", over), z, c("sign", z)));
    const unit = c("select", isSignSet(c, under), -1, 1);
    const angle = c("atan", c("div", plain(over, over), plain(under, unit)));
    const half = c("select", isSignSet(c, y), -Math.PI, Math.PI);
    const flat = c("select", isSignSet(c, x), c("add", angle, half), angle);
    return c("select", isSteep, c("sub", c("mul", half, 0.5), angle), flat);
  },
};
