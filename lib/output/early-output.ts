import type { LocalRun } from "../emit/items.ts";
import { printLocalRuns } from "../emit/print/local-sections.ts";
import { errorCode } from "../files/disk.ts";
import { below, isWithin, UsageError, under } from "../files/paths.ts";
import { importsMerge } from "../merge/module.ts";
import { emptyContribution } from "../project/contributions.ts";
import type { ReadSource } from "../project/read-source.ts";
import { isSettled } from "../project/settled.ts";
import type { Workspace } from "../project/workspace.ts";
import { isPageInput } from "../setup/collections.ts";
import { ASSET_FOLDER, type Entry, isMirrored } from "../setup/entries.ts";
import { sourceOutput } from "./outputs.ts";
import type { Publisher } from "./publisher.ts";
import type { TargetFolder } from "./target-folder.ts";
import { FEWEST_SOURCES, UnchangedSources } from "./unchanged-sources.ts";

/** Printing frees rules, but each batch may take a call to Lightning CSS. */
const RULES_IN_BATCH = 32;

interface Destination {
  entry: Entry;
  folder: TargetFolder;
  record: UnchangedSources | undefined;
}

/** Stages the outputs of settled sources ahead of the others, and has the project release those sources. */
export class EarlyOutput {
  readonly #workspace: Workspace;
  readonly #destinations: Destination[] = [];
  /** The sources that may be released. One that two entries build is not among them. */
  readonly #byPath = new Map<string, Destination>();
  readonly #withLocals: string[] = [];
  readonly #unprinted: LocalRun[] = [];

  constructor(workspace: Workspace, publisher: Publisher) {
    const { project } = workspace;
    const { setup, stages } = project;
    this.#workspace = workspace;
    // A closed vocabulary looks at every source again, and a hashed name is known only once every source is.
    if (stages.vocabulary || setup.config.value.hash) return;
    project.pinStages();
    for (const entry of setup.entries) {
      const others = setup.entries.filter((other) => other !== entry);
      // An asset may take the place of a source in its folder.
      const assets = under(entry.source, ASSET_FOLDER);
      const paths = workspace
        .pathsOf(entry)
        .filter((path) => !others.some((it) => isMirrored(it, path)) && !isWithin(assets, path))
        .filter((path) => !isPageInput(setup, path));
      const record = paths.length >= FEWEST_SOURCES ? new UnchangedSources(project, entry) : undefined;
      const destination = { entry, folder: publisher.folderOf(entry.target), record };
      this.#destinations.push(destination);
      for (const path of paths) this.#byPath.set(path, destination);
    }
  }

  /** Releases a source without reading it, if the last build's result still holds. */
  recall(path: string): boolean {
    const to = this.#byPath.get(path);
    const known = to?.record?.recall(path);
    if (!to || !known) return false;
    if (known.checksum !== undefined) to.folder.keep(below(to.entry.source, path), known.checksum);
    this.#workspace.project.release(to.entry, known.contribution);
    return true;
  }

  /** Stages and releases a source that the workspace has just been given, if it is settled. */
  offer({ path, text, problems }: ReadSource, knowsGlobals: boolean): void {
    const { project } = this.#workspace;
    const to = this.#byPath.get(path);
    if (!to || text === undefined || problems.length) return;
    const file = project.files.get(path);
    if (file && !isSettled(file, project.stages, knowsGlobals)) return;
    if (!project.setup.options.cssOnly && !this.#stage(path, to)) return;
    const contribution = file ? project.stages.contributions.of(file) : emptyContribution(path);
    project.release(to.entry, contribution);
    if (contribution.localCount) this.#withLocals.push(path);
    this.#unprinted.push(...contribution.runs);
    if (this.#unprinted.reduce((sum, { items }) => sum + items.length, 0) >= RULES_IN_BATCH)
      printLocalRuns(this.#unprinted.splice(0), project.stages.printing);
    if (!knowsGlobals) to.record?.remember(contribution, to.folder.checksumOf(below(to.entry.source, path)));
  }

  /** The released sources whose output something has deleted, or whose locals the table of `cn` must know. */
  neededAgain(): Set<string> {
    const paths = new Set(importsMerge(this.#workspace.project.files.values()) ? this.#withLocals : []);
    const lost = new Map([...new Set(this.#destinations.map((it) => it.folder))].map((it) => [it, it.forgetDeleted()]));
    for (const { entry, folder } of this.#destinations) {
      for (const output of lost.get(folder) ?? []) {
        const path = under(entry.source, output);
        if (this.#workspace.project.isReleased(path)) paths.add(path);
      }
    }
    return paths;
  }

  /** Call it once the outputs are in place. */
  saveRecords(): void {
    for (const { record } of this.#destinations) record?.save();
  }

  /** Returns false if the file cannot be written. The publisher then tries it again, and reports the error. */
  #stage(from: string, { entry, folder }: Destination): boolean {
    const { path, content } = sourceOutput(this.#workspace, entry, from) ?? {};
    if (path === undefined || !content) return false;
    try {
      folder.stage(path, content());
      return true;
    } catch (error) {
      if (errorCode(error) || error instanceof UsageError) return false;
      throw error;
    }
  }
}
