// Finds what a project needs from outside its scan, from the files on disk alone. So the stylesheet is whole before a
// bundler has loaded anything, and a server's build, a browser's and each of Turbopack's processes agree on it.
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { realPath } from "../../files/disk.ts";
import { matchGlobs } from "../../files/globs.ts";
import { isWithin, projectPath, SETUP_FOLDER } from "../../files/paths.ts";
import { packageRoot } from "../../package-root.ts";
import type { Project } from "../../project/project.ts";
import { targetsOf } from "../../setup/entries.ts";
import { type Alias, typeScriptAliases } from "./aliases.ts";
import { type Dependencies, isDeclined } from "./dependencies.ts";
import { globalsDeclaredIn, type Modules } from "./modules.ts";
import { filesIn, isInstalled, offeredFolders, type Package, Packages } from "./packages.ts";
import type { References } from "./references.ts";
import { Resolver } from "./resolver.ts";

export interface WalkContext {
  project: Project;
  modules: Modules;
  dependencies: Dependencies;
  aliases: readonly Alias[];
}

/** A tool's config runs in Node, and what it imports is not bundled. */
const TOOL_CONFIG = /(?:^|\/)[^/]+\.config\.[cm]?[jt]s$/;

export class Walk {
  /** The paths to compile. */
  readonly sources = new Set<string>();
  /** The paths of the user's files that were read, whether or not they hold our syntax. */
  readonly followed: string[] = [];
  /** The tokens that precompiled libraries read. */
  readonly libraryTokens = new Set<string>();
  readonly #context: WalkContext;
  readonly #packages = new Packages();
  readonly #resolver: Resolver;
  readonly #home: Package | undefined;
  readonly #seen = new Set<string>();
  readonly #met = new Map<string, Package>();
  readonly #pending: [file: string, References][] = [];
  readonly #named = new Set<string>();
  readonly #declared = new Set<string>();

  /** `scanned` are the paths of the scan's sources, and `starts` more files that the bundler has loaded. */
  constructor(context: WalkContext, scanned: readonly string[], starts: Iterable<string>) {
    const { project, modules, aliases } = context;
    this.#context = context;
    this.#home = this.#packages.around(project.root);
    const folders = new Set([project.root, this.#home?.folder ?? project.root]);
    this.#resolver = new Resolver(this.#packages, [...aliases, ...[...folders].flatMap(typeScriptAliases)], this.#seen);
    for (const path of scanned) {
      const file = isInstalled(path) ? realPath(resolve(project.root, path)) : resolve(project.root, path);
      this.#seen.add(file);
      for (const name of globalsDeclaredIn(project.files.get(path)?.scan)) this.#declared.add(name);
      if (!TOOL_CONFIG.test(path)) this.#pending.push([file, modules.ofSource(path)]);
    }
    // A package of styles alone is imported by nothing.
    for (const found of this.#home ? this.#packages.dependenciesOf(this.#home, true) : [])
      if (offeredFolders(found).length) this.#meet(found);
    for (const file of starts) this.#reach(file);
    do this.#followImports();
    while (this.#findDeclarer());
  }

  #followImports(): void {
    for (let next = this.#pending.pop(); next; next = this.#pending.pop()) {
      const [importer, { imports, globs, globals }] = next;
      for (const name of globals) this.#named.add(name);
      for (const specifier of imports) {
        const named = this.#resolver.packageOf(specifier, importer);
        if (named && !this.#meet(named)) continue;
        const file = this.#resolver.resolve(specifier, importer);
        if (file) this.#reach(file);
      }
      for (const path of matchGlobs(dirname(importer), globs)) this.#reach(resolve(dirname(importer), path));
    }
  }

  /** Takes in what a package offers. Says whether its files may be looked at. */
  #meet(found: Package): boolean {
    if (isDeclined(found, this.#context.project)) return false;
    if (this.#met.has(found.realFolder) || found.realFolder === this.#home?.realFolder) return true;
    this.#met.set(found.realFolder, found);
    const offered = offeredFolders(found);
    // An installed package goes by its link, as under pnpm its real path changes with its version.
    const base = this.#isInstalled(found.realFolder) ? found.folder : found.realFolder;
    for (const path of offered.flatMap((folder) => filesIn(found, folder))) {
      const file = join(found.realFolder, path);
      if (this.#seen.has(file)) continue;
      this.#take(file);
      this.sources.add(this.#pathOf(join(base, path)));
    }
    for (const other of offered.length ? this.#packages.dependenciesOf(found) : [])
      if (offeredFolders(other).length) this.#meet(other);
    return true;
  }

  #reach(file: string): void {
    if (this.#seen.has(file) || !this.#mayTake(file)) return;
    const owner = this.#packages.around(dirname(file));
    const isAtHome = !owner || owner.realFolder === this.#home?.realFolder;
    if ((!isAtHome && !this.#meet(owner)) || this.#seen.has(file)) return;
    const { modules, dependencies } = this.#context;
    if (this.#isInstalled(file)) {
      for (const name of isAtHome ? [] : dependencies.sample(file, owner, this.#resolver)) this.libraryTokens.add(name);
      return;
    }
    const { holdsSyntax, readsTokens, libraryTokens } = modules.ofFile(file);
    for (const name of libraryTokens) this.libraryTokens.add(name);
    this.followed.push(this.#pathOf(file));
    this.#take(file);
    // A package with a setup folder has tokens of its own, which the app's defaults must not replace.
    const hasOwnTokens = libraryTokens.length > 0 || (!isAtHome && existsSync(join(owner.folder, SETUP_FOLDER)));
    if (holdsSyntax || (readsTokens && !hasOwnTokens)) this.sources.add(this.#pathOf(file));
  }

  #take(file: string): void {
    const module = this.#context.modules.ofFile(file);
    this.#seen.add(file);
    for (const name of module.declares) this.#declared.add(name);
    // In a file without our syntax, `$$props` and its like are no globals.
    this.#pending.push([file, module.holdsSyntax ? module : { ...module, globals: [] }]);
  }

  /**
   * Nothing imports a file that only declares styles, so a missing global is looked for in the user's packages. Their
   * other files stay out: a test's fixture or a copy in `dist` could fail a build that does not need it.
   */
  #findDeclarer(): boolean {
    const missing = new Set([...this.#named].filter((name) => !this.#declared.has(name)));
    const own = [...this.#met.values()].filter(({ realFolder }) => !this.#isInstalled(realFolder));
    for (const found of missing.size ? own.sort((a, b) => (a.realFolder < b.realFolder ? -1 : 1)) : []) {
      const files = filesIn(found, ".").map((path) => join(found.realFolder, path));
      const declaresOne = (file: string): boolean =>
        this.#context.modules.ofFile(file).declares.some((name) => missing.has(name));
      const file = files.find((it) => !this.#seen.has(it) && this.#mayTake(it) && declaresOne(it));
      if (!file) continue;
      this.#take(file);
      this.sources.add(this.#pathOf(file));
      return true;
    }
    return false;
  }

  #mayTake(file: string): boolean {
    const { project } = this.#context;
    const path = this.#pathOf(file);
    const isAlchira = /^(?:dist|lib)\//.test(projectPath(packageRoot(), file));
    const skipped = [SETUP_FOLDER, ...targetsOf(project.setup.entries)];
    return !isAlchira && !project.isSetupPath(path) && !skipped.some((folder) => isWithin(folder, path));
  }

  #isInstalled(file: string): boolean {
    return isInstalled(relative(this.#context.project.root, file));
  }

  #pathOf(file: string): string {
    return projectPath(this.#context.project.root, file);
  }
}
