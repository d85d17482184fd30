import { unplugin } from "./unplugin.js";

/**
 * The "use ein" transform, as a plugin for Vite.
 *
 * @example
 * defineConfig({ plugins: [ein()] });
 */
const ein: typeof unplugin.vite = unplugin.vite;

export default ein;
