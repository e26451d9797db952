import { join } from "node:path";
import { HOST_SHEET, readHostSheets } from "../analysis/index/host-sheets.ts";
import { ProjectIndex } from "../analysis/index/project-index.ts";
import { isWithin, projectPath } from "../files/paths.ts";
import { componentFile } from "../project/components.ts";
import type { Project } from "../project/project.ts";
import { Workspace } from "../project/workspace.ts";
import { isMirrored, readingOf } from "../setup/entries.ts";
import { WatchedPaths } from "../workbench/watched-paths.ts";

export interface OpenProjectOptions {
  /** For a file in no project: that file, so that its neighbours are never read. */
  only?: string | undefined;
  /** Given this, the project watches its own files. */
  onDiskChange?: ((file: string) => void) | undefined;
}

const NEVER_A_SOURCE = /(?:^|\/)(?:node_modules|\.git|\.alchira)(?:\/|$)/;

/** A project on disk, with the editor's buffers laid over it. */
export class OpenProject {
  /** As the editor spells it, which may be through a link. */
  readonly root: string;
  readonly only: string | undefined;
  readonly workspace: Workspace;
  readonly project: Project;
  readonly index: ProjectIndex;
  /** The text of each open document, by project path. The project sees it only after `applyBuffers`. */
  readonly buffers = new Map<string, string>();
  readonly #watched: WatchedPaths | undefined;
  readonly #hostSheets = new Map<string, string>();
  #overlaid = new Set<string>();

  constructor(root: string, { only, onDiskChange }: OpenProjectOptions) {
    this.root = root;
    this.only = only;
    this.#watched = onDiskChange && new WatchedPaths(root, undefined, (path) => onDiskChange(this.fileOf(path)));
    try {
      const config = only ? { proxymap: [{ source: this.pathOf(only) }] } : {};
      this.workspace = new Workspace({ root, config, onAccess: this.#watched?.add });
    } catch (error) {
      this.close();
      throw error;
    }
    this.project = this.workspace.project;
    this.index = new ProjectIndex(this.project, this.#hostSheets);
    this.#readHostSheets();
  }

  close(): void {
    this.#watched?.close();
  }

  pathOf(file: string): string {
    return projectPath(this.root, file);
  }

  fileOf(path: string): string {
    return componentFile(path) ?? join(this.root, path);
  }

  /** Whether a build reads this file, or will once it is saved. */
  holds(path: string): boolean {
    const { project, workspace } = this;
    if (workspace.sources.has(path) || project.isSetupPath(path)) return true;
    const isInSource = project.setup.entries.some((entry) => isMirrored(entry, path));
    return isInSource && !this.#isGenerated(path) && !workspace.disk.kindOf(path);
  }

  /** Whether Alchira syntax could mean anything in this file. */
  understands(path: string): boolean {
    if (this.project.isSetupPath(path)) return true;
    return readingOf(this.project.setup.entries, path) !== undefined && !this.#isOutput(path);
  }

  /** Brings the project up to date with the buffers. With `keepsSetup`, edits to setup files are left for later. */
  applyBuffers(keepsSetup = false): void {
    const { project, workspace } = this;
    const before = this.#overlaid;
    const sourcesBefore = this.#sourceSettings();
    for (const path of before) if (!this.buffers.has(path)) this.#revert(path);
    for (const [path, text] of keepsSetup ? [] : this.buffers)
      if (project.isSetupPath(path)) project.update(path, text);
    if (this.#sourceSettings() !== sourcesBefore) workspace.rediscover();

    this.#overlaid = new Set([...this.buffers.keys()].filter((path) => this.holds(path)));
    for (const [path, text] of this.buffers) {
      if (project.isSetupPath(path)) continue;
      if (this.#overlaid.has(path)) project.updateSource(path, text);
      else if (before.has(path)) project.updateSource(path, undefined);
    }
  }

  /**
   * Runs `ask` while a source has this text, and then restores the project. So a file that no build reads can use the
   * project's symbols without adding its own globals to them.
   */
  withText<Answer>(path: string, text: string, ask: () => Answer): Answer {
    const { project } = this;
    if (project.isSetupPath(path)) return ask();
    const before = project.textOf(path);
    project.updateSource(path, text);
    try {
      return ask();
    } finally {
      project.updateSource(path, before);
    }
  }

  /** Takes in changes on disk. Says whether any concerned this project. */
  refresh(files: readonly string[]): boolean {
    const { project, workspace } = this;
    const paths = files
      .map((file) => this.pathOf(file))
      .filter((path) => {
        const isKnown = workspace.sources.has(path) || project.setup.texts.get(path) !== undefined;
        // An open buffer overrides its file, so a change on disk matters only if the file was deleted.
        if (isKnown) return !(this.buffers.has(path) && workspace.disk.kindOf(path));
        return project.isSetupPath(path) || (isWithin(".", path) && !this.#isGenerated(path));
      });
    if (paths.length > 0) workspace.refresh(paths);
    if (paths.some((path) => HOST_SHEET.test(path))) this.#readHostSheets();
    return paths.length > 0;
  }

  #readHostSheets(): void {
    this.#hostSheets.clear();
    for (const [path, text] of readHostSheets(this.workspace)) this.#hostSheets.set(path, text);
  }

  #revert(path: string): void {
    if (this.workspace.sources.has(path) || this.project.isSetupPath(path)) this.workspace.refresh([path]);
    else this.project.updateSource(path, undefined);
  }

  #sourceSettings(): string {
    const { proxymap, include, exclude } = this.project.setup.config.value;
    return JSON.stringify([proxymap, include, exclude]);
  }

  #isGenerated(path: string): boolean {
    return NEVER_A_SOURCE.test(path) || this.#isOutput(path);
  }

  #isOutput(path: string): boolean {
    const { entries } = this.project.setup;
    return (
      !this.workspace.sources.has(path) &&
      entries.some(({ target, source }) => isWithin(target, path) && !isWithin(target, source))
    );
  }
}
