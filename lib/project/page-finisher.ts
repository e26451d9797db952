import { rewritingNeeded } from "../emit/css-only.ts";
import type { Linked } from "../emit/linker.ts";
import type { Load } from "../emit/loads.ts";
import { reach } from "../emit/reach.ts";
import type { Scan } from "../scan/types.ts";
import { createSourceFile } from "../symbols/source-file.ts";
import type { SourceFile } from "../symbols/types.ts";
import { errorCode } from "./disk.ts";
import type { Entry } from "./entries.ts";
import type { FinishedPage, FinishedPages } from "./finished-pages.ts";
import { sourceContent } from "./outputs.ts";
import { needsStylesheet, pageEdits } from "./page.ts";
import { below, UsageError } from "./paths.ts";
import type { Project } from "./project.ts";
import type { ReadSource } from "./read-source.ts";
import type { TargetFolder } from "./target-folder.ts";
import type { Workspace } from "./workspace.ts";

/**
 * Makes the output of those pages of one entry that no other source can affect, each as soon as it is read, and keeps
 * only what the stylesheet needs. Holding on to every page until the end would cost more than compiling it.
 */
export class PageFinisher {
  readonly entry: Entry;
  readonly #project: Project;
  /** None under `--css-only`. */
  readonly #folder: TargetFolder | undefined;
  readonly #mayFinish: ReadonlySet<string>;
  readonly #pages = new Map<string, FinishedPage>();
  readonly #loads = new Set<Load>();
  readonly #tokens = new Set<string>();

  constructor(workspace: Workspace, entry: Entry, folder: TargetFolder | undefined) {
    this.entry = entry;
    this.#project = workspace.project;
    this.#folder = workspace.options.cssOnly ? undefined : folder;
    // A closed vocabulary looks at every source again.
    this.#mayFinish = new Set(workspace.project.stages.vocabulary ? [] : workspace.pathsOf(entry));
  }

  /** Says whether it could. Any other source, and any with something to report, is left to the project. */
  finish(source: ReadSource): boolean {
    const { path, text, scan, problems } = source;
    if (text === undefined || problems.length || !this.#mayFinish.has(path)) return false;
    if (scan && (text.includes("$$") || !standsAlone(scan))) return false;
    const file = scan && createSourceFile(path, text, scan, (id) => id);
    const linked = file && this.#project.stages.linker.link(file, file.scan.markup);
    if (linked && !this.#isFinal(file, linked)) return false;
    const newLoads = linked?.loads.filter((load) => !this.#loads.has(load)) ?? [];
    if (this.#reachesDeclarations(newLoads)) return false;
    const isStaged = this.#stage(source, file, linked);
    if (isStaged === undefined) return false;

    for (const load of newLoads) this.#loads.add(load);
    for (const token of linked?.tokens ?? []) this.#tokens.add(token);
    this.#pages.set(path, {
      path,
      isStaged,
      isDocument: scan?.document !== undefined,
      needsStylesheet: linked !== undefined && needsStylesheet(linked),
      escapedTags: scan?.escapedTags ?? 0,
    });
    return true;
  }

  finished(): FinishedPages {
    return { pages: this.#pages, usage: { loads: [...this.#loads], needs: [], tokens: [...this.#tokens] } };
  }

  #isFinal(file: SourceFile, linked: Linked): boolean {
    const { cssOnly } = this.#project.setup.options;
    return !linked.trace.canGoStale && !(cssOnly && rewritingNeeded(file, linked).length);
  }

  /** A library's class may attach a component, whose markup this page then needs a place for. */
  #reachesDeclarations(loads: Load[]): boolean {
    if (!loads.some(({ style }) => style.needs.length)) return false;
    const { stages } = this.#project;
    const { styles } = reach([{ loads, needs: [], tokens: [] }], false, stages);
    return [...styles].some(({ symbol }) => "declaration" in symbol);
  }

  /** Whether the output changed. Nothing after a fault, which the publisher will meet again and put into words. */
  #stage(source: ReadSource, file: SourceFile | undefined, linked: Linked | undefined): boolean | undefined {
    if (!this.#folder) return false;
    const { root, setup } = this.#project;
    const edits = file && linked ? pageEdits(file, linked, this.entry, setup) : [];
    try {
      return this.#folder.stage(below(this.entry.source, source.path), sourceContent(root, source, file, edits));
    } catch (error) {
      if (errorCode(error) || error instanceof UsageError) return undefined;
      throw error;
    }
  }
}

/** Whether a file gives nothing to the rest of the project, and takes nothing from it but through its classes. */
function standsAlone({ declarations, previews, ids, problems, markup }: Scan): boolean {
  const { insertions, placeholders, styleBlocks } = markup;
  return !ids.size && ![declarations, previews, problems, insertions, placeholders, styleBlocks].some(hasItems);
}

const hasItems = (list: readonly unknown[]): boolean => list.length > 0;
