import { createRequire } from "node:module";
import { dirname } from "node:path";

/** The folder of this package, whether the code runs from its source, from dist/ or from the bundled command. */
export function packageRoot(): string {
  return dirname(createRequire(import.meta.url).resolve("alchira/package.json"));
}
