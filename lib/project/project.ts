import { isDeepStrictEqual } from "node:util";
import {
  compareText,
  type Diagnostic,
  type Finding,
  isDiagnostic,
  type LinesOf,
  toFindings,
} from "../diagnostics/diagnostic.ts";
import { Lines } from "../diagnostics/lines.ts";
import { type Edit, isHint, type Problem } from "../diagnostics/problem.ts";
import { isWithin } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { applyEdits } from "../link/class-edits.ts";
import { editsOf } from "../link/linked.ts";
import { idName } from "../link/names.ts";
import { withoutToggled } from "../link/toggled-classes.ts";
import { once } from "../once.ts";
import { NO_HOST } from "../scan/hosts/hosts.ts";
import { emptyMarkup } from "../scan/reading.ts";
import { mayHoldSyntax, scan } from "../scan/scan.ts";
import type { Scan, Tag } from "../scan/types.ts";
import { entryReading, isDataFile } from "../setup/collections.ts";
import { type Entry, isMirrored, readingOf } from "../setup/entries.ts";
import { loadSetup, type Setup, type SetupOptions } from "../setup/setup.ts";
import { LIBRARY_FOLDER } from "../symbols/library.ts";
import { createSourceFile } from "../symbols/source-file.ts";
import { ANY_GLOBAL } from "../symbols/trace.ts";
import type { SourceFile } from "../symbols/types.ts";
import { Bundle } from "./bundle.ts";
import { withRefusals } from "./closed-vocabulary.ts";
import { collectPages, type MadePage } from "./composed-pages.ts";
import type { Contribution } from "./contributions.ts";
import { readSource } from "./read-source.ts";
import { ReleasedSources } from "./released-sources.ts";
import { bundledRewrite, type Rewrite, rewriteOf } from "./rewrite.ts";
import { withoutSilenced } from "./silence.ts";
import { createStages, type Stages } from "./stages.ts";

/**
 * The one engine: the command, the watcher, plugins and editors are all its clients. It takes texts by project path,
 * and works out only what it is asked for, from caches that an edit empties as little as it can.
 */
export class Project {
  readonly #disk: ProjectFiles;
  readonly #options: SetupOptions;
  /** Setup files whose text a client gave, which wins over the disk. `undefined` marks a removed one. */
  readonly #overlay = new Map<string, string | undefined>();
  /** The sources that may hold Alchira syntax. */
  readonly #texts = new Map<string, string>();
  /** The other sources. Their `style` attributes count once the vocabulary is closed. */
  readonly #plainTexts = new Map<string, string>();
  readonly #files = new Map<string, SourceFile>();
  readonly #bundles = new Map<Entry, { bundle: Bundle; isCurrent: boolean }>();
  readonly #released = new ReleasedSources();
  #stages: Stages;
  #isPinned = false;
  #pages: ReturnType<typeof collectPages> | undefined;

  constructor(disk: ProjectFiles, options: SetupOptions) {
    this.#disk = disk;
    this.#options = options;
    this.#stages = this.#createStages();
  }

  get root(): string {
    return this.#disk.root;
  }

  get disk(): ProjectFiles {
    return this.#disk;
  }

  get stages(): Stages {
    return this.#stages;
  }

  get setup(): Setup {
    return this.#stages.setup;
  }

  /** The scanned sources. A file that cannot hold Alchira syntax is not among them. */
  get files(): ReadonlyMap<string, SourceFile> {
    return this.#files;
  }

  /** Every source that the project was given, scanned or not. */
  sourcePaths(): string[] {
    return [...this.#texts.keys(), ...this.#plainTexts.keys()];
  }

  /** Whether a file is, or would be, part of the set-up. */
  isSetupPath(path: string): boolean {
    return this.setup.texts.has(path) || isLibraryPath(path);
  }

  /** Sets the text of a source or a setup file. */
  update(path: string, text: string): void {
    if (this.isSetupPath(path)) this.#updateSetup(path, text);
    else this.updateSource(path, text);
  }

  remove(path: string): void {
    if (this.isSetupPath(path)) this.#updateSetup(path, undefined);
    else this.updateSource(path, undefined);
  }

  updateSource(path: string, text: string | undefined): void {
    if (text !== undefined && this.#texts.get(path) === text) return;
    const weight = this.#released.remove(path);
    if (weight !== undefined) {
      this.#stages.styles.budget.adjust(-weight);
      this.#outdateBundles();
    }
    this.#pages = undefined;
    const isData = isDataFile(path);
    if (isData) this.#updateData(path, text);
    const holdsSyntax = text !== undefined && !isData && (this.#stages.composing.isEntry(path) || mayHoldSyntax(text));
    if (holdsSyntax || text === undefined) this.#plainTexts.delete(path);
    else this.#plainTexts.set(path, text);
    if (holdsSyntax) this.#texts.set(path, text);
    else if (!this.#texts.delete(path)) return;
    if (this.#stages.styles.budget.cacheIsStale && !this.#isPinned) this.#restart(createStages(this.setup));
    this.#rescan(path);
  }

  /** Stops new sources from making the stages start afresh, for a client that holds on to their loads. */
  pinStages(): void {
    this.#isPinned = true;
  }

  /**
   * Keeps only a source's contribution, until the source is given again. That is for a client which has its output and
   * has pinned the stages.
   */
  release(entry: Entry, contribution: Contribution): void {
    const { path } = contribution;
    const { budget } = this.#stages.styles;
    const { spent } = budget;
    this.#plainTexts.delete(path);
    if (this.#texts.delete(path)) this.#rescan(path);
    // Its CSS is still in the stylesheet.
    const weight = spent - budget.spent;
    budget.adjust(weight);
    this.#released.add(entry, contribution, weight);
    this.#outdateBundles();
  }

  isReleased(path: string): boolean {
    return this.#released.has(path);
  }

  /** Reads the set-up again, as after a change on disk. These paths lose the text that a client gave them. */
  reloadSetup(paths: readonly string[] = []): void {
    for (const path of paths) this.#overlay.delete(path);
    this.#restart(this.#createStages());
  }

  /** The entry that a file is built by; for a file that no entry mirrors, the first. */
  entryFor(path?: string): Entry {
    const { entries } = this.setup;
    return entries.find((entry) => path !== undefined && isMirrored(entry, path)) ?? (entries[0] as Entry);
  }

  bundle(entry: Entry = this.entryFor()): Bundle {
    const known = this.#bundles.get(entry);
    if (known?.isCurrent) return known.bundle;
    const others = this.setup.entries.filter((other) => other !== entry);
    // A file that was only included counts for every entry.
    const belongs = ({ path }: SourceFile): boolean =>
      !others.some((it) => isMirrored(it, path)) || isMirrored(entry, path);
    const files = [...this.#files.values()].filter(belongs).sort((a, b) => compareText(a.path, b.path));
    const bundle = new Bundle(entry, files, this.#stages, known?.bundle, this.#released.of(entry));
    this.#bundles.set(entry, { bundle, isCurrent: true });
    return bundle;
  }

  /** The pages that entries and `page` loops make, by the path that each would have as a source. */
  pages(): ReadonlyMap<string, MadePage> {
    return this.#collectPages().pages;
  }

  #collectPages(): ReturnType<typeof collectPages> {
    this.#pages ??= collectPages(
      this.#files,
      this.#stages.linker,
      (path) => this.#plainTexts.has(path) || this.#released.has(path),
    );
    return this.#pages;
  }

  /** What compiles a file. Only a placeholder makes that wait for all the others. */
  rewrite(file: SourceFile, entry = this.entryFor(file.path)): Rewrite {
    const linked = this.#stages.linker.file(file);
    if (linked.placeholders.length) return bundledRewrite(file, this.bundle(entry), linked);
    return rewriteOf(file, linked, entry, this.setup);
  }

  /** The edits that compile a source, in order. */
  edits(path: string, entry = this.entryFor(path)): Edit[] {
    const file = this.#files.get(path);
    return file ? editsOf(this.rewrite(file, entry)) : [];
  }

  /** A source's output, or undefined if compiling changes nothing. */
  transform(path: string, entry = this.entryFor(path)): string | undefined {
    const file = this.#files.get(path);
    const rewrite = file && this.rewrite(file, entry);
    return rewrite?.edits.length || rewrite?.classEdits.words.length
      ? applyEdits(file?.text ?? "", rewrite)
      : undefined;
  }

  problems(): Iterable<Problem> {
    const { vocabulary } = this.#stages;
    return vocabulary ? withRefusals([...this.#ownProblems()], this, vocabulary) : this.#ownProblems();
  }

  *#ownProblems(): Generator<Problem> {
    yield* this.setup.problems;
    for (const library of this.#stages.table.libraries) yield* library.problems;
    for (const { scan } of this.#files.values()) if (scan.problems.length) yield* scan.problems;
    for (const entry of this.setup.entries) yield* this.bundle(entry).problems();
    yield* this.#collectPages().problems;
  }

  /** The project's problems and any of a client's own, sorted and located, without the hints. */
  diagnostics(more: Iterable<Problem> = []): Diagnostic[] {
    return this.locate([...this.problems(), ...more].filter((problem) => !isHint(problem))).filter(isDiagnostic);
  }

  /** These problems alone, hints too, sorted and located, without those that a comment silences. */
  locate(all: Problem[]): Finding[] {
    const strict = this.#options.strict || (this.setup.config.value.strict ?? false);
    const lines = this.lines();
    return toFindings(this.unsilenced(all, lines), lines, strict);
  }

  /** The problems that neither a comment nor a script that toggles a class sets aside. */
  unsilenced(all: Problem[], lines = this.lines()): Problem[] {
    return withoutSilenced(withoutToggled(all, this.#files.values()), { lines, tagsOf: (path) => this.tagsOf(path) });
  }

  /** Every start tag of a source. A build keeps none, so this scans the file again. */
  tagsOf(path: string): Tag[] {
    const text = this.#texts.get(path) ?? this.#plainTexts.get(path) ?? this.#releasedText(path);
    const reading = readingOf(this.setup.entries, path);
    return text && reading ? scan(path, text, reading.host, { ...reading, keepTags: true }).tags : [];
  }

  textOf(path: string): string | undefined {
    const text = this.#texts.get(path) ?? this.setup.texts.get(path) ?? this.#plainTexts.get(path);
    return text ?? this.#releasedText(path) ?? this.#stages.components?.textOf(path);
  }

  /** For a source map, or the excerpt of a problem that shows only among all sources. */
  #releasedText(path: string): string | undefined {
    return this.#released.has(path) ? readSource(this.root, path, readingOf(this.setup.entries, path)).text : undefined;
  }

  /** Line tables, made on demand. They hold until the next edit. */
  lines(): LinesOf {
    const known = new Map<string, Lines>();
    return (path) => {
      const lines = known.get(path) ?? new Lines(this.textOf(path) ?? "");
      known.set(path, lines);
      return lines;
    };
  }

  #updateSetup(path: string, text: string | undefined): void {
    this.#overlay.set(path, text);
    if (this.setup.texts.get(path) !== text) this.reloadSetup();
  }

  #restart(stages: Stages): void {
    const { entries } = this.setup;
    const files = new Map(this.#files);
    this.#stages = stages;
    this.#files.clear();
    this.#bundles.clear();
    this.#pages = undefined;
    for (const [path, text] of this.#plainTexts) {
      if (isDataFile(path)) stages.composing.replaceData(path, text, new Set());
      else if (stages.composing.isEntry(path) && this.#plainTexts.delete(path)) this.#texts.set(path, text);
    }
    // A scan depends on nothing in the set-up but how its entry reads files.
    const readsAlike = isDeepStrictEqual(entries, this.setup.entries);
    for (const [source, text] of this.#texts) {
      const before = files.get(source);
      this.#rescan(source, readsAlike && before?.text === text ? before.scan : undefined);
    }
  }

  #createStages(): Stages {
    const disk = this.#disk;
    const overlay = this.#overlay;
    const files: ProjectFiles = {
      ...disk,
      read: (path, ...rest) => (overlay.has(path) ? overlay.get(path) : disk.read(path, ...rest)),
      libraries: () => [
        ...disk.libraries().filter((path) => !overlay.has(path)),
        ...[...overlay.keys()].filter((path) => isLibraryPath(path) && overlay.get(path) !== undefined),
      ],
    };
    return createStages(loadSetup(files, this.#options));
  }

  #rescan(path: string, known?: Scan): void {
    const { setup, naming, table, composing } = this.#stages;
    const text = this.#texts.get(path);
    const reading =
      text !== undefined && (composing.isEntry(path) ? entryReading(setup, path) : readingOf(setup.entries, path));
    const before = this.#files.get(path);
    let after: SourceFile | undefined;
    if (reading) {
      const isBlank = !known && composing.isEntry(path) && !mayHoldSyntax(text);
      const scanned = known ?? (isBlank ? blankScan(text) : scan(path, text, reading.host, reading));
      after = createSourceFile(path, text, scanned, (name) => idName(path, name, naming));
      this.#files.set(path, after);
    } else this.#files.delete(path);

    const changed = table.replaceFile(before, after);
    composing.replaceFile(path, before, after, changed);
    this.#invalidate(before, changed);
  }

  #updateData(path: string, text: string | undefined): void {
    const changed = new Set<string>();
    this.#stages.composing.replaceData(path, text, changed);
    if (changed.size) this.#invalidate(undefined, changed);
  }

  /** Drops what was worked out from a file's last version, or from one of the `changed` names. */
  #invalidate(before: SourceFile | undefined, changed: Set<string>): void {
    const { styles, loads, linker, composing, contributions } = this.#stages;
    // Which link of a cycle is refused depends on where the cycle is entered, which an edit to any file can change.
    for (const stage of [styles, linker]) if (stage.takeRefused()) changed.add(ANY_GLOBAL);
    loads.forget(styles.invalidate(before, changed));
    linker.invalidate(before, changed);
    composing.invalidate(before, changed);
    if (before) contributions.forget(before);
    this.#outdateBundles();
  }

  #outdateBundles(): void {
    for (const known of this.#bundles.values()) known.isCurrent = false;
  }
}

const emptyScan = once(() => scan("", "", NO_HOST));

/** The scan of a text that holds no Alchira syntax. */
function blankScan(text: string): Scan {
  return { ...emptyScan(), markup: emptyMarkup(0, text.length) };
}

function isLibraryPath(path: string): boolean {
  return isWithin(LIBRARY_FOLDER, path) && /\.css$/i.test(path);
}
