import { unplugin } from "./unplugin.js";

/**
 * The "use ein" transform, as a plugin for esbuild.
 *
 * @example
 * await build({ entryPoints: ["main.ts"], bundle: true, plugins: [ein()] });
 */
const ein: typeof unplugin.esbuild = unplugin.esbuild;

export default ein;
