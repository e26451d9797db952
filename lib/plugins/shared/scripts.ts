import { extname } from "node:path";

export const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** esbuild's name for the language of a script or a stylesheet. */
export function languageOf(file: string): string {
  return extname(file).replace(/^\.(?:[cm](?=[jt]s$))?/, "");
}
