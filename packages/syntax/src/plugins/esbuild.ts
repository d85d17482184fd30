import { unplugin } from "./unplugin.js";

/**
 * The "use ein" transform, as a plugin for esbuild.
 *
 * @example
 * await build({ entryPoints: ["main.ts"], bundle: true, plugins: [ein()] });
 */
export default function ein(): { name: string; setup(build: unknown): void | Promise<void> } {
  return unplugin.esbuild();
}
