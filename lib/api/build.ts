import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { buildOnce } from "../output/build-once.ts";
import type { KeptFile } from "../output/edited-outputs.ts";
import type { ProjectOptions } from "./project-options.ts";
import { publicOptions } from "./public-options.ts";

export interface BuildOptions extends ProjectOptions {
  /** Also writes a source map for each stylesheet. */
  sourcemap?: boolean;
}

export interface BuildResult {
  /** Every file of the output, from the project root. Empty after an error, when nothing is written. */
  files: string[];
  diagnostics: Diagnostic[];
  /** Only if the build replaced or removed files that someone had edited: where their versions are kept. */
  kept?: KeptFile[];
}

/** Does what `alchira build` does. Mistakes in the input are diagnostics; only wrong usage and system faults reject. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const { files, diagnostics, kept } = buildOnce(publicOptions(options), options.sourcemap);
  return { files, diagnostics, ...(kept.length > 0 && { kept }) };
}
