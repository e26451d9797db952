import { MERGE_TYPES, mergeModule } from "../merge/module.ts";
import type { Workspace } from "../project/workspace.ts";
import { MERGE_FILE } from "../scan/language/merge-imports.ts";
import type { Entry } from "../setup/entries.ts";

/** The module that stands for `alchira/merge`, with types for TypeScript. Nothing unless a source imports it. */
export function mergeOutputs({ project }: Workspace, entry: Entry): { path: string; content: () => string }[] {
  const importers = [...project.files.values()].filter(
    ({ path, scan }) => scan.mergeImports.length && project.entryFor(path) === entry,
  );
  const module = { path: MERGE_FILE, content: () => mergeModule(project.bundle(entry)) };
  const types = { path: MERGE_FILE.replace(/js$/, "d.ts"), content: () => MERGE_TYPES };
  if (!importers.length) return [];
  return importers.some(({ path }) => /\.[cm]?tsx?$/.test(path)) ? [module, types] : [module];
}
