import { libraryTokensIn } from "../../emit/library/tokens.ts";
import { projectPath } from "../../files/paths.ts";
import type { Project } from "../../project/project.ts";
import type { Scan } from "../../scan/types.ts";
import { readingOf } from "../../setup/entries.ts";
import { Stamps } from "../shared/stamps.ts";
import { textOf } from "./packages.ts";
import { type References, referencesIn } from "./references.ts";
import { holdsSyntax, scanOf } from "./syntax.ts";

/** What a file outside the scan has to offer. */
export interface Module extends References {
  holdsSyntax: boolean;
  readsTokens: boolean;
  declares: string[];
  /** The tokens that it reads, if it is the stylesheet of a precompiled library. */
  libraryTokens: string[];
}

export const globalsDeclaredIn = (scan: Scan | undefined): string[] =>
  scan?.declarations.flatMap(({ kind, name }) => (kind === "global" ? name : [])) ?? [];

/** Reads each version of a file once. */
export class Modules {
  readonly #project: Project;
  readonly #stamps = new Stamps();
  readonly #outside = new Map<string, Module>();
  readonly #scanned = new Map<string, References & { text: string }>();

  constructor(project: Project) {
    this.#project = project;
  }

  ofSource(path: string): References {
    const text = this.#project.textOf(path) ?? "";
    const known = this.#scanned.get(path);
    const references = known?.text === text ? known : { text, ...referencesIn(text) };
    this.#scanned.set(path, references);
    return references;
  }

  /** Whether a source refers to just what it did when it was last asked about. */
  refersAlike(path: string): boolean {
    const keyOf = (it?: References): string => JSON.stringify(it && [it.imports, it.globs, it.globals]);
    return keyOf(this.#scanned.get(path)) === keyOf(this.ofSource(path));
  }

  ofFile(file: string): Module {
    const known = this.#outside.get(file);
    if (!this.#stamps.renew(file) && known) return known;
    const path = projectPath(this.#project.root, file);
    const text = (readingOf(this.#project.setup.entries, path) && textOf(file)) || "";
    const scan = scanOf(this.#project, path, text);
    const module = {
      ...referencesIn(text),
      holdsSyntax: !!scan && holdsSyntax(scan),
      readsTokens: !!scan?.markup.tokenUses.length,
      declares: globalsDeclaredIn(scan),
      libraryTokens: file.endsWith(".css") ? libraryTokensIn(text) : [],
    };
    this.#outside.set(file, module);
    return module;
  }
}
