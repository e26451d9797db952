import { missingAsset } from "../../diagnostics/catalogue/files.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { isPublishable } from "../../output/outputs.ts";
import type { PluginSession } from "./plugin-session.ts";

/**
 * For a bundler that does not read CSS: the files that the stylesheet's URLs name, and the project's diagnostics with
 * one added for each missing file.
 */
export function findAssets(session: PluginSession): { found: Set<string>; diagnostics: Diagnostic[] } {
  const { project, workspace } = session;
  const assets = [...project.bundle().assets()];
  const found = new Set(assets.map(([path]) => path).filter((path) => isPublishable(workspace.disk, path)));
  const missing = assets.flatMap(([path, at]) => (found.has(path) ? [] : missingAsset(at, path)));
  return { found, diagnostics: session.diagnostics(missing) };
}

/** esbuild and Turbopack take a URL for a path as it is, and would look for a file with `%20` in its name. */
export function undecodedUrl(path: string): string {
  return path.replace(/["\\]/g, "\\$&");
}
