import { statSync } from "node:fs";
import { dirname } from "node:path";
import { uncompiledPackage } from "../../diagnostics/catalogue/packages.ts";
import { type Diagnostic, toDiagnostics } from "../../diagnostics/diagnostic.ts";
import { Lines } from "../../diagnostics/lines.ts";
import { placeIn } from "../../diagnostics/problem.ts";
import { libraryTokensIn } from "../../emit/library/tokens.ts";
import { isWithin, projectPath } from "../../files/paths.ts";
import type { Project } from "../../project/project.ts";
import { type Package, Packages, textOf } from "./packages.ts";
import { referencesIn } from "./references.ts";
import type { Resolver } from "./resolver.ts";
import { sureSyntaxIn } from "./syntax.ts";

/** How much is read behind one import. A package whose manifest names Alchira is read to the end. */
const SAMPLE = { files: 16, bytes: 300_000 };

/** Whether the package or the project has asked that a package be left alone. */
export function isDeclined({ name, manifest }: Package, { setup }: Project): boolean {
  const isNamed = (pattern: string): boolean => pattern === name || `/${pattern}`.endsWith(`/node_modules/${name}`);
  return name === "alchira" || manifest.alchira === false || (setup.config.value.exclude ?? []).some(isNamed);
}

/** Looks into the installed packages that are not compiled. They do not change under a running bundler. */
export class Dependencies {
  readonly #project: Project;
  readonly #notices = new Map<string, Diagnostic[]>();
  /** By imported file, the tokens that the precompiled stylesheets behind it read. */
  readonly #sampled = new Map<string, string[]>();

  constructor(project: Project) {
    this.#project = project;
  }

  get noticeCount(): number {
    return this.#notices.size;
  }

  notices(): Diagnostic[] {
    return [...this.#notices].flatMap(([name, notices]) => (this.#isIncluded(name, notices) ? [] : notices));
  }

  /** Reads from an imported file onwards, as not every bundler shows its plugins the files of dependencies. */
  sample(entry: string, owner: Package, resolver: Resolver): string[] {
    const tokens = this.#sampled.get(entry) ?? [];
    if (this.#sampled.has(entry)) return tokens;
    this.#sampled.set(entry, tokens);
    let { files, bytes } = SAMPLE;
    if (/"alchira[/"]/.test(JSON.stringify(owner.manifest))) files = bytes = Number.POSITIVE_INFINITY;
    const pending = new Set([entry]);
    for (const file of pending) {
      const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
      if (files-- <= 0) break;
      const text = size <= bytes ? textOf(file) : undefined;
      if (text === undefined) continue;
      bytes -= size;
      this.inspect(file, text);
      if (file.endsWith(".css")) tokens.push(...libraryTokensIn(text));
      for (const specifier of referencesIn(text).imports.filter((it) => it.startsWith("."))) {
        const next = resolver.resolve(specifier, file);
        if (next && isWithin(".", projectPath(owner.realFolder, next))) pending.add(next);
      }
    }
    return tokens;
  }

  /** Notes a package whose file holds our syntax. */
  inspect(file: string, text: string): void {
    const path = projectPath(this.#project.root, file);
    // A dot folder there is a tool's cache, such as Vite's prebundled files. pnpm's has packages further down.
    if (/node_modules\/\.(?!.*node_modules\/)/.test(path)) return;
    const span = sureSyntaxIn(this.#project, path, text);
    const owner = span && new Packages().around(dirname(file));
    if (!owner || this.#notices.has(owner.name) || isDeclined(owner, this.#project)) return;
    const problem = uncompiledPackage(placeIn(path, span), owner.name);
    this.#notices.set(
      owner.name,
      toDiagnostics([problem], () => new Lines(text), false),
    );
  }

  /** Whether the config has come to include the file since it was looked at. */
  #isIncluded(name: string, [notice]: Diagnostic[]): boolean {
    const ending = notice?.path.slice(notice.path.lastIndexOf(`node_modules/${name}/`)) ?? "";
    return [...this.#project.files.keys()].some((path) => path.endsWith(ending));
  }
}
