import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { moduleFoundLate } from "../../diagnostics/catalogue/packages.ts";
import { type Diagnostic, toDiagnostics } from "../../diagnostics/diagnostic.ts";
import { Lines } from "../../diagnostics/lines.ts";
import { placeIn } from "../../diagnostics/problem.ts";
import { gitIgnores } from "../../files/git-ignore.ts";
import { isWithin, STATE_FOLDER } from "../../files/paths.ts";
import type { Workspace } from "../../project/workspace.ts";
import { flavourTokens } from "../../setup/flavour.ts";
import type { Alias } from "./aliases.ts";
import { Dependencies } from "./dependencies.ts";
import { Modules } from "./modules.ts";
import { textOf } from "./packages.ts";
import { sureSyntaxIn } from "./syntax.ts";
import { Walk, type WalkContext } from "./walk.ts";

/** Where frameworks write modules of their own. These may quote the sources, and would declare each global twice. */
const GENERATED =
  /(?:^|\/)\.(?:alchira|angular|astro|cache|next|nuxt|output|react-router|svelte-kit|temp|tmp|vinxi|vite|yarn)\/|\.vitepress\/cache\//;
/** A source that is on no disk. It reads the tokens that precompiled libraries do, so that they are emitted. */
const TOKEN_READER = `${STATE_FOLDER}/library-tokens.css`;

/** Keeps a workspace supplied with the sources that lie outside its scan. */
export class OutsideSources {
  /** The paths of modules that only the bundler found, in the order of their coming. */
  readonly adopted: string[] = [];
  readonly dependencies: Dependencies;
  readonly #workspace: Workspace;
  readonly #context: WalkContext;
  readonly #ignored = new Set<string>();
  #walk: Walk | undefined;

  constructor(workspace: Workspace, aliases: readonly Alias[]) {
    const { project } = workspace;
    this.#workspace = workspace;
    this.dependencies = new Dependencies(project);
    this.#context = { project, modules: new Modules(project), dependencies: this.dependencies, aliases };
    this.update();
  }

  /** The paths that a change to may bring more sources. */
  get followed(): string[] {
    return this.#walk?.followed ?? [];
  }

  /** Grows whenever a module that the bundler loaded brings styles or a warning. */
  get findings(): number {
    return this.adopted.length + this.#ignored.size + this.dependencies.noticeCount;
  }

  /** Catches up with the workspace. With the one path that changed, it does so only if that may matter. */
  update(changed?: string): void {
    const { sources, project } = this.#workspace;
    const isScanned = (path: string): boolean => sources.has(path) && !this.#walk?.sources.has(path);
    if (changed && isScanned(changed) && this.#context.modules.refersAlike(changed)) return;
    const starts = this.adopted.map((path) => resolve(project.root, path)).filter(existsSync);
    const before = this.#walk?.sources ?? new Set();
    this.#walk = new Walk(this.#context, [...sources.keys()].filter(isScanned), starts);
    if (!isDeepStrictEqual(before, this.#walk.sources)) this.#workspace.alsoInclude([...this.#walk.sources]);
    this.#readTokens([...this.#walk.libraryTokens]);
  }

  /** Takes in one of the user's modules that the bundler has loaded, and that is not yet a source. */
  adopt(path: string): void {
    const { project, sources } = this.#workspace;
    const file = resolve(project.root, path);
    if (GENERATED.test(path) || !this.#context.modules.ofFile(file).holdsSyntax) return;
    if (this.#walk?.sources.has(path) || this.adopted.includes(path)) return;
    // What Git ignores, and no source imports, is some tool's output.
    const isIgnored = isWithin(".", path) && gitIgnores(project.root, ".")(path, false);
    if (isIgnored && !this.followed.includes(path)) this.#ignored.add(path);
    else {
      this.adopted.push(path);
      this.update();
      if (!sources.has(path)) this.adopted.pop();
    }
  }

  /** The warnings that fail no build. */
  notices(): Diagnostic[] {
    const ignored = [...this.#ignored].filter((path) => !this.#workspace.sources.has(path));
    return [...this.dependencies.notices(), ...this.lateNotices(ignored, true)];
  }

  /** Warns of modules whose styles did not reach the stylesheet. */
  lateNotices(paths: readonly string[], onlyIfSure = false): Diagnostic[] {
    const { project } = this.#workspace;
    return paths.flatMap((path) => {
      const text = textOf(resolve(project.root, path)) ?? "";
      const span = sureSyntaxIn(project, path, text);
      if (!span && onlyIfSure) return [];
      const problem = moduleFoundLate(placeIn(path, span ?? { start: 0, end: 0 }), path);
      return toDiagnostics([problem], () => new Lines(text), false);
    });
  }

  /** Only what the project has set itself: a built-in default must not replace a library's own value. */
  #readTokens(names: string[]): void {
    const { project } = this.#workspace;
    const { config, projectTokens, tokens, themeRules } = project.setup;
    const isOwn = (name: string): boolean =>
      projectTokens.has(name) ||
      tokens.get(name) !== flavourTokens(config.value)?.get(name) ||
      themeRules.some((rule) => rule.tokens.some((token) => token.name === `---${name}`));
    const reads = names.filter(isOwn).map((name) => `var(---${name})`);
    if (reads.length || project.files.has(TOKEN_READER))
      project.updateSource(TOKEN_READER, reads.length ? `a { --a: ${reads.sort().join(" ")} }` : undefined);
  }
}
