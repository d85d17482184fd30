import { unplugin } from "./unplugin.js";

/**
 * The "use ein" transform, as a plugin for Rollup.
 *
 * @example
 * export default { input: "main.js", plugins: [ein()] };
 */
const ein: typeof unplugin.rollup = unplugin.rollup;

export default ein;
