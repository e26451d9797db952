import { findUsedStyles } from "../emit/used-styles.ts";
import { errorCode } from "../files/disk.ts";
import { below, isWithin, UsageError } from "../files/paths.ts";
import { rewritingNeeded } from "../link/css-only.ts";
import type { Linked } from "../link/linked.ts";
import type { Load } from "../link/loads.ts";
import { mayRemoveClasses } from "../link/toggled-classes.ts";
import { FinishedSources, factsOf } from "../project/finished-sources.ts";
import type { Project } from "../project/project.ts";
import type { ReadSource } from "../project/read-source.ts";
import { rewriteOf } from "../project/rewrite.ts";
import type { Workspace } from "../project/workspace.ts";
import type { Scan } from "../scan/types.ts";
import { ASSET_FOLDER, type Entry, isMirrored } from "../setup/entries.ts";
import { createSourceFile } from "../symbols/source-file.ts";
import type { Trace } from "../symbols/trace.ts";
import type { SourceFile } from "../symbols/types.ts";
import { sourceContent } from "./outputs.ts";
import type { TargetFolder } from "./target-folder.ts";
import { FEWEST_SOURCES, UnchangedSources } from "./unchanged-sources.ts";

/**
 * Each source may lead through the same long chain of styles. Past this many styles in all, no source with a new load
 * is finished early.
 */
const MOST_VISITS = 1_000_000;

/**
 * Makes the output of one entry's sources as soon as they are read, and keeps only what the stylesheet needs. Holding
 * on to every source until the end would cost more than compiling it.
 */
export class SourceFinisher {
  readonly entry: Entry;
  readonly finished = new FinishedSources();
  readonly unchanged: UnchangedSources | undefined;
  readonly #project: Project;
  readonly #folder: TargetFolder;
  readonly #mayFinish: ReadonlySet<string>;
  #visited = 0;

  constructor(workspace: Workspace, entry: Entry, folder: TargetFolder) {
    this.entry = entry;
    this.#project = workspace.project;
    this.#folder = folder;
    const { setup, stages } = workspace.project;
    const others = setup.entries.filter((other) => other !== entry);
    // An asset may take the place of a source in its folder.
    const hasOwnOutput = (path: string): boolean =>
      !others.some((other) => isMirrored(other, path)) && !isWithin(ASSET_FOLDER, below(entry.source, path));
    // A closed vocabulary looks at every source again.
    this.#mayFinish = new Set(stages.vocabulary ? [] : workspace.pathsOf(entry).filter(hasOwnOutput));
    const isWorthIt = this.#mayFinish.size >= FEWEST_SOURCES && !setup.config.value.hash;
    this.unchanged = isWorthIt ? new UnchangedSources(workspace.project, entry) : undefined;
  }

  /** Finishes a source without reading it, if the last build's result still holds. */
  recall(path: string): boolean {
    const known = this.#mayFinish.has(path) && this.unchanged?.recall(path);
    if (!known) return false;
    if (known.checksum !== undefined) this.#folder.keep(below(this.entry.source, path), known.checksum);
    this.finished.add(known.facts, known.loads, known.tokens);
    return true;
  }

  /**
   * Stages a source's output, and returns true. Returns false for one that the project must keep: it declares
   * something, has a problem, or depends on globals before the caller `knowsGlobals`.
   */
  finish(source: ReadSource, knowsGlobals: boolean): boolean {
    const { path, text, scan, problems } = source;
    if (text === undefined || problems.length || !this.#mayFinish.has(path)) return false;
    if (scan && (!hasOnlyLoads(scan) || mayRemoveClasses(scan) || (!knowsGlobals && text.includes("$$")))) return false;
    // `hasOnlyLoads` has ruled out hashed ids, so the function that names them is never called.
    const file = scan && createSourceFile(path, text, scan, (id) => id);
    const linked = file && this.#link(file, knowsGlobals);
    if (file && !linked) return false;
    const newLoads = this.finished.newAmong(linked?.loads ?? []);
    if (newLoads.length && !this.#canStandAlone(newLoads, knowsGlobals)) return false;
    if (!this.#stage(source, file, linked)) return false;
    const [facts, tokens] = [factsOf(path, scan, linked), linked?.tokens ?? []];
    this.finished.add(facts, newLoads, tokens);
    if (this.unchanged && !knowsGlobals) {
      const checksum = this.#folder.checksumOf(below(this.entry.source, path));
      this.unchanged.remember({ facts, loads: linked?.loads ?? [], tokens, checksum });
    }
    return true;
  }

  #link(file: SourceFile, knowsGlobals: boolean): Linked | undefined {
    const { stages, setup } = this.#project;
    const linked = stages.linker.link(file, file.scan.markup);
    const isRefused = setup.options.cssOnly && rewritingNeeded(file, linked).length > 0;
    return isSettled(linked.trace, knowsGlobals) && !isRefused ? linked : undefined;
  }

  /**
   * Whether these loads attach no markup and have no problems. Only the project can check that attached markup has a
   * place.
   */
  #canStandAlone(loads: Load[], knowsGlobals: boolean): boolean {
    if (this.#visited > MOST_VISITS) return false;
    const { sketches, styles } = findUsedStyles([{ loads, dependencies: [], tokens: [] }], false, this.#project.stages);
    this.#visited += styles.size;
    return !sketches.length && [...styles].every(({ trace }) => isSettled(trace, knowsGlobals));
  }

  /** Returns false if the file cannot be written. The publisher then tries it again, and reports the error. */
  #stage(source: ReadSource, file: SourceFile | undefined, linked: Linked | undefined): boolean {
    const { root, setup } = this.#project;
    if (setup.options.cssOnly) return true;
    const rewrite = file && linked && rewriteOf(file, linked, this.entry, setup);
    try {
      this.#folder.stage(below(this.entry.source, source.path), sourceContent(root, source, source.text, rewrite));
      return true;
    } catch (error) {
      if (errorCode(error) || error instanceof UsageError) return false;
      throw error;
    }
  }
}

/** Whether a result has no problem, and no file that is still to come can change it. */
function isSettled(trace: Trace, knowsGlobals: boolean): boolean {
  return knowsGlobals ? !trace.problems.length : !trace.canGoStale;
}

/** Whether a file gives nothing to the rest of the project, and takes nothing from it but through its classes. */
function hasOnlyLoads({ declarations, previews, ids, problems, markup, mergeImports }: Scan): boolean {
  const { insertions, placeholders, styleBlocks } = markup;
  return (
    !ids.size && ![declarations, previews, problems, insertions, placeholders, styleBlocks, mergeImports].some(hasItems)
  );
}

const hasItems = (list: readonly unknown[]): boolean => list.length > 0;
