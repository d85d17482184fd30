import { unplugin } from "./unplugin.js";

/**
 * The "use ein" transform, as a plugin for Vite.
 *
 * @example
 * defineConfig({ plugins: [ein()] });
 */
export default function ein(): { name: string } {
  return unplugin.vite();
}
