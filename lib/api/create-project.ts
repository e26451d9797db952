import { type Diagnostic, locate } from "../diagnostics/diagnostic.ts";
import { projectPath } from "../files/paths.ts";
import { Workspace } from "../project/workspace.ts";
import { comparePlaces } from "../symbols/order.ts";
import type { ProjectOptions } from "./project-options.ts";
import { publicOptions } from "./public-options.ts";

export interface SymbolInfo {
  name: string;
  kind: "local" | "global" | "library";
  path: string;
  line: number;
  column: number;
  description?: string;
}

/** A project in memory. It writes nothing. Paths are absolute, or from the root. */
export interface Project {
  /** Sets the text of a source or setup file, which need not be on disk. */
  update(path: string, text: string): void;
  remove(path: string): void;
  /** A source's compiled text; `undefined` if compiling leaves it as it is. */
  transform(path: string): string | undefined;
  /** The stylesheet. With several `proxymap` entries, that of the one whose source holds `path`, else of the first. */
  css(path?: string): string;
  /** What the project declares, by path and position. */
  symbols(): SymbolInfo[];
  diagnostics(): Diagnostic[];
}

/** Reads a project from disk. After that, an edit costs only that file and what depends on it. */
export async function createProject(options: ProjectOptions = {}): Promise<Project> {
  const workspace = new Workspace(publicOptions(options));
  const { project } = workspace;
  const inProject = (path: string): string => projectPath(project.root, path);
  return {
    update: (path, text) => project.update(inProject(path), text),
    remove: (path) => project.remove(inProject(path)),
    transform: (path) => project.transform(inProject(path)),
    css: (path) => project.bundle(project.entryFor(path && inProject(path))).stylesheet().css,
    diagnostics: () => workspace.diagnostics(),
    symbols() {
      const lines = project.lines();
      const declared = [...project.files.values()].flatMap(({ symbols }) => [...symbols.values()]);
      const named = declared.filter(({ declaration }) => declaration.kind !== "unnamed");
      const all = [...named, ...project.stages.table.librarySymbols()].sort((a, b) => comparePlaces(a.at, b.at));
      return all.map((symbol) => {
        const { path, line, column } = locate(symbol.at, lines);
        const description = symbol.kind === "library" ? undefined : symbol.declaration.description;
        // The kind `component` cannot occur: only built-in files declare those.
        const kind = symbol.kind as SymbolInfo["kind"];
        return { name: symbol.name, kind, path, line, column, ...(description && { description }) };
      });
    },
  };
}
