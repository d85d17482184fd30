import { call, construct, invoke } from "./calls/apply.js";
import { loaded } from "./calls/user-code.js";
import { branch, cases, conditional, logical, optional } from "./control/branches.js";
import { defaulted, unpack } from "./control/destructuring.js";
import { block, jump, routine } from "./control/jumps.js";
import { each, keys, loop } from "./control/loops.js";
import { assignable, caught, plain, thrown } from "./control/unstaged.js";
import { truthy } from "./numbers/logic.js";
import { binary, equality, likeness, step, unary } from "./numbers/operators.js";
import { birth, captured, fresh, writable } from "./staging/writes.js";
import { has, index, length } from "./values/access.js";

/** `f(...args)`, which lets an expression have temporaries. */
function using(f: (...args: unknown[]) => unknown, ...args: unknown[]): unknown {
  return f(...args);
}

// biome-ignore format: one family to a line
/**
 * What transformed code calls. It is for the transform of the same release, and may change in any.
 *
 * @internal
 */
export const runtime: Readonly<Record<string, (...args: never[]) => unknown>> = {
  loaded, using,
  unary, binary, equality, step, truthy, likeness,
  index, length, has, unpack, defaulted,
  call, invoke, construct,
  conditional, logical, optional,
  branch, cases, block, loop, each, keys, routine, jump,
  birth, fresh, captured, writable, assignable,
  plain, thrown, caught,
};
