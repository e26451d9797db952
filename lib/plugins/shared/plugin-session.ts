import { isAbsolute, posix } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { fileAt, isWithin, projectPath } from "../../files/paths.ts";
import type { Project } from "../../project/project.ts";
import { Workspace } from "../../project/workspace.ts";
import { mayHoldSyntax } from "../../scan/scan.ts";
import { isCompiled, readingOf, stylesheetPath, targetsOf } from "../../setup/entries.ts";
import type { SetupOptions } from "../../setup/setup.ts";
import { hasOtherMatches, isTokenFileName } from "../../setup/token-file/load.ts";
import { rebaseUrls } from "../../style/urls.ts";
import { Trace } from "../../symbols/trace.ts";
import { OutsideSources } from "../outside/outside-sources.ts";
import { isInstalled } from "../outside/packages.ts";
import { BuildFailure } from "./report.ts";
import { type Rewritten, rewrite } from "./rewrite.ts";
import { followLinks, type Settings } from "./settings.ts";
import { changedSince, Stamps } from "./stamps.ts";

/** What users import. */
export const STYLESHEET_ID = "virtual:alchira.css";

/**
 * A project as a bundler's plugin sees it. A `file` is an absolute path, and a `path` is relative to the project.
 * Results depend only on the files on disk, not on which of them the bundler has asked for so far. The exception is a
 * module outside the scan that no import leads to, which `outside` adopts when it comes.
 */
export class PluginSession {
  readonly settings: Settings;
  readonly workspace: Workspace;
  readonly project: Project;
  readonly outside: OutsideSources;
  /** A little early, as file systems round their times down. */
  readonly #openedAt = Date.now() - 2000;
  readonly #stamps = new Stamps();
  #hasSynced = false;

  /** Most bundlers have a CSS minifier of their own, and resolve URLs themselves. */
  constructor(settings: Settings, printing: Pick<SetupOptions, "secondPass" | "assetUrl"> = { secondPass: true }) {
    const { root, debug, strict, library, aliases } = settings;
    this.settings = settings;
    const config = library === undefined ? {} : { library };
    this.workspace = new Workspace({ root, debug, strict, config, bundler: settings, ...printing });
    this.project = this.workspace.project;
    this.outside = new OutsideSources(this.workspace, aliases);
  }

  /** The path that the virtual stylesheet goes by. Its relative URLs start from there. */
  get stylesheetFile(): string {
    return this.fileOf(stylesheetPath(this.project.entryFor()));
  }

  /** The CSS. `urlFor` rewrites each URL that names a file of the project. */
  stylesheet(urlFor?: (path: string) => string): string {
    const { css } = this.project.bundle().stylesheet();
    return urlFor ? rebaseUrls(css, stylesheetPath(this.project.entryFor()), urlFor) : css;
  }

  fileOf(path: string): string {
    return fileAt(this.project.root, path);
  }

  pathOf(file: string): string {
    const { sources, linked } = this.workspace;
    const { root } = this.project;
    const rest = file.slice(root.length + 1);
    // Asked several times for each module, and nearly always about a source.
    if (file === `${root}/${rest}` && sources.has(rest)) return rest;
    const path = projectPath(root, file);
    if (sources.has(path) || !isAbsolute(file)) return path;
    const real = linked.has(path) || isWithin(".", path) ? path : projectPath(root, followLinks(file));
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

  /** The installed packages that `include` reaches. A bundler must not prebundle these, or leave them external. */
  includedPackages(): string[] {
    // `node_modules/@acme/ui/card.html` gives `@acme/ui`.
    const names = this.sourcePaths().flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
    return [...new Set(names)];
  }

  /** Whether a file is one that `mayRead` and that has a host. */
  mayCompile(file: string): boolean {
    return isCompiled(this.project.setup.entries, this.pathOf(file)) && this.mayRead(file);
  }

  /** Whether a file is a source, or could be one that is new. Images, fonts and dependencies are neither. */
  mayRead(file: string): boolean {
    const path = this.pathOf(file);
    const { entries } = this.project.setup;
    if (!readingOf(entries, path)) return false;
    if (this.workspace.sources.has(path)) return true;
    return !/(?:^|\/)node_modules\//.test(path) && !targetsOf(entries).some((target) => isWithin(target, path));
  }

  /** Compiles the text that the bundler has for a file. Gives nothing where there is nothing to change. */
  transform(file: string, text: string): Rewritten | undefined {
    if (!this.mayCompile(file)) return void this.inspect(file, text);
    if (!mayHoldSyntax(text)) return undefined;
    const path = this.pathOf(file);
    // The bundler may have read the file before its watcher told anyone.
    if (this.workspace.sources.has(path) ? this.project.textOf(path) !== text : this.#mayBeNew(file))
      this.#refresh(path);
    if (!this.workspace.sources.has(path)) this.outside.adopt(path);
    return this.workspace.sources.has(path) ? rewrite(this.project, path, file, text) : undefined;
  }

  /** Looks for our syntax in a dependency's module that the bundler has read. */
  inspect(file: string, text: string): void {
    if (isAbsolute(file) && isInstalled(file) && !this.mayRead(file)) this.outside.dependencies.inspect(file, text);
  }

  /** For a hook that cannot fail a build. On an error it keeps the text, and the stylesheet's load reports it. */
  compileOrKeep(file: string, text: string): string {
    try {
      return this.transform(file, text)?.code ?? text;
    } catch (error) {
      if (error instanceof BuildFailure) return text;
      throw error;
    }
  }

  /** Whether a change to a file may change a result. */
  mayAffect(file: string): boolean {
    const path = this.pathOf(file);
    if (this.mayRead(file) || this.project.isSetupPath(path) || posix.basename(path) === ".gitignore") return true;
    return isTokenFileName(path) && this.#hasOtherTokenFiles();
  }

  #hasOtherTokenFiles(): boolean {
    return hasOtherMatches(this.project.setup.tokenFile, this.workspace.disk);
  }

  /** Takes in a watcher's event. */
  refresh(file: string): void {
    if (this.mayAffect(file)) this.#refresh(this.pathOf(file));
  }

  #refresh(path: string): void {
    this.workspace.refresh([path]);
    this.outside.update(path);
  }

  /** Catches up with the disk, for bundlers that do not say what changed. */
  sync(): void {
    const { workspace, project } = this;
    const changed = (path: string): boolean => this.#stamps.renew(this.fileOf(path));
    const setup = [...new Set([...this.setupPaths(), ...workspace.disk.libraries()])].filter(changed);
    const hasNewText = (path: string): boolean => workspace.disk.read(path, () => {}) !== project.setup.texts.get(path);
    if (setup.some(hasNewText) || this.#hasOtherTokenFiles()) project.reloadSetup();
    // At first there are no stamps to compare, and the sources have only just been read.
    const isStale = (path: string): boolean =>
      changed(path) && (this.#hasSynced || changedSince(this.fileOf(path), this.#openedAt));
    workspace.rediscover((path) => workspace.sources.get(path)?.encoding !== undefined && isStale(path));
    this.#hasSynced = true;
    this.outside.update();
  }

  /** Like `sync`, but only if a file that this source's output depends on has changed. */
  syncFor(path: string): void {
    const dependencies = this.sourceDependencies(path);
    const inputs = [path, ...(dependencies ?? []), ...this.setupPaths(), ...this.workspace.disk.libraries()];
    if (!dependencies || !inputs.every((it) => this.#stamps.holds(this.fileOf(it)))) this.sync();
  }

  /** The sources that a source's output depends on. Undefined if it may depend on any, even one not yet created. */
  sourceDependencies(path: string): string[] | undefined {
    const file = this.project.files.get(path);
    if (!file) return [];
    const { linker, table } = this.project.stages;
    const { trace, placeholders } = linker.file(file);
    const symbols = [...trace.globals].map((name) => (name === "*" ? undefined : table.find(name, {}, new Trace())));
    const paths = symbols.flatMap((symbol) => (symbol?.kind === "global" ? symbol.at.path : []));
    return placeholders.length || paths.length < symbols.length ? undefined : [...new Set(paths)];
  }

  /** Whether a bundler's cached output for a file can be wrong though the file is the same. */
  mayBeStale(file: string): boolean {
    return this.project.files.has(this.pathOf(file));
  }

  diagnostics(more: Iterable<Problem> = []): Diagnostic[] {
    return [...this.workspace.diagnostics(more), ...this.outside.notices()];
  }

  /** Whether an unknown file changed since the session began, and so is worth listing the sources again for. */
  #mayBeNew(file: string): boolean {
    return changedSince(file, this.#openedAt) && this.#stamps.renew(file);
  }
}
