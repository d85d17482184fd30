import { arrayBackend } from "@ein/compiler";
import { testBackend } from "@ein/conformance";
import { isFloat, UnsupportedError } from "@ein/core";
import { wrap } from "@ein/frontend";
import { test } from "vitest";
import { expectError, refusesTests } from "./libraries/shared.js";
import { PRIMITIVES } from "./reference-library.js";

const ANY = "add sub mul lt le gt ge eq ne select and or not toF64 toF32 toI32 toI64";
const FLOATS = "div neg min max floor ceil rem sqrt exp log pow sin cos atan";

/** A backend with no more than the manual asks of a library, and `wide` for Int64. */
function leastBackend(wide = "") {
  const { map, reduce, scatter, ...calls } = PRIMITIVES;
  const library = {
    ...calls,
    shapeOf: (x) => x.shape,
    toTensor: (x) => x,
    scatterAdd: (...args) => scatter("add", ...args),
    elementwise(f, dtype) {
      const own = isFloat(dtype) ? FLOATS : `quot bitAnd ${dtype === "i64" ? wide : ""}`;
      if (!`${ANY} ${own}`.split(" ").includes(f)) return undefined;
      // Ein's own operations have no quotient that rounds towards zero.
      if (f !== "quot") return (...args) => map(f, args, dtype);
      return (x, y) =>
        map("floorDiv", [map("sub", [x, map("rem", [x, y], dtype)], dtype), y], dtype);
    },
    reduction: (f, dtype) =>
      ["sum", "min", "max", "all", "any"].includes(f)
        ? (x, axis) => reduce(f, x, axis, dtype)
        : undefined,
  };
  return arrayBackend({ name: "least", library });
}

testBackend(leastBackend("pow shl shr ushr"), { refusesTests, slowToRun: true });

test.each(["pow", "shl", "shr", "ushr"])(
  "%s is not composed for Int64 as if it had 32 bits",
  (op) => {
    const backend = leastBackend();
    const run = () =>
      wrap([3n])
        .map((x) => x[op](40))
        .eval({ backend });
    expectError(
      run,
      UnsupportedError,
      "unsupported-operation",
      new RegExp(`cannot compute ${op} on i64`),
    );
  },
);
