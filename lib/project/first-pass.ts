import { mayHoldSyntax, scan } from "../scan/scan.ts";
import { type Entry, readingOf } from "./entries.ts";
import type { FinishedPages } from "./finished-pages.ts";
import { PageFinisher } from "./page-finisher.ts";
import type { Project } from "./project.ts";
import { type ReadSource, readSource } from "./read-source.ts";
import type { TargetFolder } from "./target-folder.ts";

/** One thread's pass over the sources of a one-off build, before the project has been given any. */
export class FirstPass {
  readonly #project: Project;
  readonly #finishers: ReadonlyMap<Entry, PageFinisher>;

  /** `folders` is by target, and empty where no page is written. */
  constructor(project: Project, folders: ReadonlyMap<string, TargetFolder>) {
    this.#project = project;
    this.#finishers = new Map(
      project.setup.entries.map((entry) => [entry, new PageFinisher(project, entry, folders.get(entry.target))]),
    );
  }

  /** Reads a source, and gives it back unless it could be finished. */
  take(path: string): ReadSource | undefined {
    const { root, setup } = this.#project;
    const reading = readingOf(setup.entries, path);
    const source = readSource(root, path, reading);
    if (reading && source.text && mayHoldSyntax(source.text))
      source.scan = scan(path, source.text, reading.host, reading);
    return this.#finishers.get(this.#project.entryFor(path))?.finish(source) ? undefined : source;
  }

  /** In the order of the entries. */
  finished(): FinishedPages[] {
    return [...this.#finishers.values()].map((finisher) => finisher.finished());
  }
}
