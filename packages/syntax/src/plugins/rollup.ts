import { unplugin } from "./unplugin.js";

/**
 * The "use ein" transform, as a plugin for Rollup.
 *
 * @example
 * export default { input: "main.js", plugins: [ein()] };
 */
export default function ein(): { name: string } {
  return unplugin.rollup();
}
