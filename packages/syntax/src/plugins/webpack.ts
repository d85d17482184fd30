import { unplugin } from "./unplugin.js";

/**
 * The "use ein" transform, as a plugin for webpack.
 *
 * @example
 * export default { entry: "./main.js", plugins: [ein()] };
 */
const ein: typeof unplugin.webpack = unplugin.webpack;

export default ein;
