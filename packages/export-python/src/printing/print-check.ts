import type { arrays } from "@ein/compiler";
import { type SizeRule, sizeError } from "@ein/core";
import { bracketed, fill, WIDTH } from "../syntax/lines.js";
import { escaped } from "../syntax/literals.js";

/** The helper that enforces each rule. It takes the sizes and then the message. */
export const CHECKS: Readonly<Record<SizeRule, string>> = {
  equal: "_check_equal",
  nonNegative: "_check_size",
  nonEmpty: "_check_not_empty",
};

/** The message that Ein's backends give for a check, as a template for `str.format`. */
export function printMessage({ rule, site }: Extract<arrays.Statement, { kind: "check" }>): string {
  // It is made for sizes that occur nowhere else in it, and these are then replaced.
  const text = JSON.stringify(site);
  let mark = 10 ** 14;
  while (text.includes(`${mark}`) || text.includes(`${mark + 1}`)) mark += 2;
  const template = sizeError(rule, site, [mark, mark + 1])
    .message.replace(/[{}]/g, "$&$&")
    .replace(`${mark}`, "{0}")
    .replace(`${mark + 1}`, "{1}");
  const rows = template
    .split(/(?<=\n)/)
    .flatMap((row) => fill(row.split(/(?<= )/).map(escaped), WIDTH - 6))
    .map((row) => `"${row}"`);
  return bracketed("(", rows, ")");
}
