import { call, construct, invoke } from "./calls/apply.js";
import { loaded } from "./calls/user-code.js";
import { branch, cases, conditional, logical, optional } from "./control/branches.js";
import { block, jump, routine } from "./control/jumps.js";
import { each, keys, loop } from "./control/loops.js";
import { caught, plain, thrown } from "./control/unstaged.js";
import { truthy } from "./numbers/logic.js";
import { binary, equality, step, unary } from "./numbers/operators.js";
import { birth, captured, fresh, writable } from "./staging/writes.js";
import { index, length, unpack } from "./values/access.js";

/** `f(...args)`, which lets an expression have temporaries. */
function using(f: (...args: unknown[]) => unknown, ...args: unknown[]): unknown {
  return f(...args);
}

// biome-ignore format: one family to a line
/** What transformed code calls. It is for the transform of the same release, and for nothing else. */
export const runtime: Readonly<Record<string, (...args: never[]) => unknown>> = {
  loaded, using,
  unary, binary, equality, step, truthy,
  index, length, unpack,
  call, invoke, construct,
  conditional, logical, optional,
  branch, cases, block, loop, each, keys, routine, jump,
  birth, fresh, captured, writable,
  plain, thrown, caught,
};
