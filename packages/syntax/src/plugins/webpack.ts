import { unplugin } from "./unplugin.js";

/**
 * The "use ein" transform, as a plugin for webpack.
 *
 * @example
 * export default { entry: "./main.js", plugins: [ein()] };
 */
export default function ein(): { apply(compiler: unknown): void } {
  return unplugin.webpack();
}
