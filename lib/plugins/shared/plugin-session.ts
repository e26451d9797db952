import { isAbsolute, posix, resolve } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { isWithin, projectPath } from "../../files/paths.ts";
import type { Project } from "../../project/project.ts";
import { Workspace } from "../../project/workspace.ts";
import { mayHoldSyntax } from "../../scan/scan.ts";
import { readingOf, stylesheetPath, targetsOf } from "../../setup/entries.ts";
import type { SetupOptions } from "../../setup/setup.ts";
import { rebaseUrls } from "../../style/urls.ts";
import { Trace } from "../../symbols/trace.ts";
import { BuildFailure } from "./report.ts";
import { type Rewritten, rewrite } from "./rewrite.ts";
import { followLinks, type Settings } from "./settings.ts";
import { changedSince, Stamps } from "./stamps.ts";

/** What users import. */
export const STYLESHEET_ID = "virtual:alchira.css";

/**
 * A project as a host's plugin sees it. A `file` is the host's absolute path, and a `path` is the project's.
 * All that it gives follows from the files on disk, never from what the host has asked for so far.
 */
export class PluginSession {
  readonly settings: Settings;
  readonly workspace: Workspace;
  readonly project: Project;
  readonly #stamps = new Stamps();
  /** A little early, as file systems round their times down. */
  readonly #openedAt = Date.now() - 2000;

  /** Most hosts have a CSS minifier of their own, and resolve URLs themselves. */
  constructor(settings: Settings, printing: Pick<SetupOptions, "secondPass" | "assetUrl"> = { secondPass: true }) {
    const { root, debug, strict } = settings;
    this.settings = settings;
    this.workspace = new Workspace({ root, debug, strict, bundler: settings, ...printing });
    this.project = this.workspace.project;
  }

  /** Where the stylesheet is taken to stand, and its URLs start from. */
  get stylesheetFile(): string {
    return this.fileOf(stylesheetPath(this.project.entryFor()));
  }

  /** `urlFor` respells the URLs of the project's files. */
  stylesheet(urlFor?: (path: string) => string): string {
    const { css } = this.project.bundle().stylesheet();
    return urlFor ? rebaseUrls(css, stylesheetPath(this.project.entryFor()), urlFor) : css;
  }

  fileOf(path: string): string {
    return resolve(this.project.root, path);
  }

  pathOf(file: string): string {
    const { sources, linked } = this.workspace;
    const path = projectPath(this.project.root, file);
    if (sources.has(path) || !isAbsolute(file)) return path;
    const real = linked.has(path) || isWithin(".", path) ? path : projectPath(this.project.root, followLinks(file));
    return linked.get(real) ?? real;
  }

  /** The sources that are read as text, whether or not they hold Alchira syntax. */
  sourcePaths(): string[] {
    return [...this.workspace.sources.values()].filter(({ encoding }) => encoding).map(({ path }) => path);
  }

  /** The setup files that were looked for, missing ones too. */
  setupPaths(): string[] {
    return [...this.project.setup.texts.keys()];
  }

  /** The installed packages that `include` reaches. A host must not prebundle these, or leave them external. */
  includedPackages(): string[] {
    const names = this.sourcePaths().flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
    return [...new Set(names)];
  }

  /** Whether a file is a source, or could be one that is new. Images, fonts and dependencies are neither. */
  mayCompile(file: string): boolean {
    const path = this.pathOf(file);
    const { entries } = this.project.setup;
    if (!readingOf(entries, path)) return false;
    if (this.workspace.sources.has(path)) return true;
    return !/(?:^|\/)node_modules\//.test(path) && !targetsOf(entries).some((target) => isWithin(target, path));
  }

  /** Compiles the text that the host has for a file. Gives nothing where there is nothing to change. */
  transform(file: string, text: string): Rewritten | undefined {
    if (!this.mayCompile(file) || !mayHoldSyntax(text)) return undefined;
    const path = this.pathOf(file);
    // The host may have read the file before its watcher told anyone.
    if (this.workspace.sources.has(path) ? this.project.textOf(path) !== text : this.#mayBeNew(file))
      this.workspace.refresh([path]);
    return this.workspace.sources.has(path) ? rewrite(this.project, path, file, text) : undefined;
  }

  /** The compiled text, for a hook that cannot fail a build: after a fault it gives the text, and the stylesheet reports. */
  compiledOr(file: string, text: string): string {
    try {
      return this.transform(file, text)?.code ?? text;
    } catch (error) {
      if (error instanceof BuildFailure) return text;
      throw error;
    }
  }

  /** Takes in a watcher's event. */
  refresh(file: string): void {
    const path = this.pathOf(file);
    if (this.mayCompile(file) || this.project.isSetupPath(path) || posix.basename(path) === ".gitignore")
      this.workspace.refresh([path]);
  }

  /** Catches up with the disk, for hosts that do not say what changed. */
  sync(): void {
    const { workspace, project } = this;
    const changed = (path: string): boolean => this.#stamps.renew(this.fileOf(path));
    const setup = [...new Set([...this.setupPaths(), ...workspace.disk.libraries()])].filter(changed);
    const isNews = (path: string): boolean => workspace.disk.read(path, () => {}) !== project.setup.texts.get(path);
    if (setup.some(isNews)) project.reloadSetup();
    workspace.rediscover((path) => workspace.sources.get(path)?.encoding !== undefined && changed(path));
  }

  /** The same, but only if something changed that this source's output is made from. */
  syncFor(path: string): void {
    const behind = this.sourcesBehind(path);
    const inputs = [path, ...(behind ?? []), ...this.setupPaths(), ...this.workspace.disk.libraries()];
    if (!behind || !inputs.every((it) => this.#stamps.holds(this.fileOf(it)))) this.sync();
  }

  /** The sources that decide a source's output. Nothing where any source might, a new one too. */
  sourcesBehind(path: string): string[] | undefined {
    const file = this.project.files.get(path);
    if (!file) return [];
    const { linker, table } = this.project.stages;
    const { trace, placeholders } = linker.file(file);
    const symbols = [...trace.globals].map((name) => (name === "*" ? undefined : table.find(name, {}, new Trace())));
    const paths = symbols.flatMap((symbol) => (symbol?.kind === "global" ? symbol.at.path : []));
    return placeholders.length || paths.length < symbols.length ? undefined : [...new Set(paths)];
  }

  /** Whether a host's cached output for a file can be wrong though the file is the same. */
  mayBeStale(file: string): boolean {
    return this.project.files.has(this.pathOf(file));
  }

  diagnostics(): Diagnostic[] {
    return this.workspace.diagnostics();
  }

  /** Listing the project again for each file that it leaves out would take too long. */
  #mayBeNew(file: string): boolean {
    return changedSince(file, this.#openedAt) && this.#stamps.renew(file);
  }
}
