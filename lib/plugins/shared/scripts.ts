import { extname } from "node:path";

/** `.js`, `.ts`, `.mjs`, `.cts`, `.jsx`, `.tsx` and the like. */
export const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** esbuild's loader for a script or a stylesheet: `ts` for `a.mts`, `css` for `a.css`. */
export function languageOf(file: string): string {
  return extname(file).replace(/^\.(?:[cm](?=[jt]s$))?/, "");
}
