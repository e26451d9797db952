import { hasErrors } from "../../diagnostics/diagnostic.ts";
import type { Linked } from "../../link/linked.ts";
import type { Project } from "../../project/project.ts";
import type { PluginSession } from "../shared/plugin-session.ts";

interface Output {
  /** The file's path as Vite spells it. */
  file: string;
  version: Linked | undefined;
  /** The compiled text. Undefined for a file without Alchira syntax. */
  text: string | undefined;
}

/** The stylesheet's module. Vite's ids have forward slashes on every system. */
export function stylesheetId(session: PluginSession): string {
  return session.stylesheetFile.replaceAll("\\", "/");
}

/** What a dev server was last given, to tell what an edit has made stale. */
export class Served {
  readonly #session: PluginSession;
  readonly #outputs = new Map<string, Output>();
  /** The CSS at the last update. Undefined before the first, and while the project has errors. */
  #stylesheet: string | undefined;

  constructor(session: PluginSession) {
    this.#session = session;
  }

  /**
   * Records a file when it is first served. Later requests are ignored, as an open page may still show the old output.
   */
  add(file: string): void {
    if (!this.#outputs.has(this.#session.pathOf(file))) this.renew(file);
  }

  /** Records a file's output. Says whether it is the same as before. */
  renew(file: string): boolean {
    const { project } = this.#session;
    const path = this.#session.pathOf(file);
    const before = this.#outputs.get(path);
    const text = outputOf(project, path);
    this.#outputs.set(path, { file, version: versionOf(project, path), text });
    return text !== undefined && before?.text === text;
  }

  /** Records the stylesheet. Says whether it is the same as before. */
  renewStylesheet(): boolean {
    const before = this.#stylesheet;
    this.#stylesheet = hasErrors(this.#session.diagnostics()) ? undefined : this.#session.stylesheet();
    return before !== undefined && before === this.#stylesheet;
  }

  /** The files whose output is no longer what was served, as when a sketch that they insert was edited. */
  staleFiles(): string[] {
    const { project } = this.#session;
    return [...this.#outputs].flatMap(([path, output]) => {
      if (output.text === undefined || !project.files.has(path)) return [];
      const version = versionOf(project, path);
      if (version && version === output.version) return [];
      if (outputOf(project, path) !== output.text) return output.file;
      output.version = version;
      return [];
    });
  }
}

function outputOf(project: Project, path: string): string | undefined {
  return project.transform(path) ?? project.textOf(path);
}

/** While this stays the same object, so does the output. A file with a placeholder has none, as any edit may change it. */
function versionOf(project: Project, path: string): Linked | undefined {
  const file = project.files.get(path);
  const linked = file && project.stages.linker.file(file);
  return linked?.placeholders.length ? undefined : linked;
}
