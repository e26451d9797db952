import { resolve } from "node:path";
import { isMirrored, readingOf } from "./entries.ts";
import { type FinishedPages, joinFinished } from "./finished-pages.ts";
import { FirstPass } from "./first-pass.ts";
import { guardTargets } from "./output-guards.ts";
import { type Publication, Publisher } from "./publisher.ts";
import type { ReadSource } from "./read-source.ts";
import { TargetFolder } from "./target-folder.ts";
import { Workspace, type WorkspaceOptions } from "./workspace.ts";

/** A build that no edit follows, and that can therefore let go of a page once its output is made. */
export class OneOffBuild {
  readonly workspace: Workspace;
  /** The sources to `take`: those that are compiled, and have one output. */
  readonly paths: readonly string[];
  /** Where finished pages are staged, by target. */
  readonly folders: ReadonlyMap<string, TargetFolder>;
  readonly #pass: FirstPass;
  readonly #unfinished = new Map<string, ReadSource>();

  constructor(options: WorkspaceOptions) {
    this.workspace = new Workspace({ ...options, listsOnly: true });
    const { project } = this.workspace;
    const { entries } = project.setup;
    guardTargets(project);
    const isOffered = (path: string): boolean =>
      readingOf(entries, path) !== undefined && entries.filter((entry) => isMirrored(entry, path)).length === 1;
    // A closed vocabulary looks at every source again.
    this.paths = project.stages.vocabulary ? [] : entries.flatMap((it) => this.workspace.pathsOf(it)).filter(isOffered);
    const targets = options.cssOnly ? [] : entries.map(({ target }) => target);
    this.folders = new Map(targets.map((target) => [target, new TargetFolder(resolve(project.root, target))]));
    this.#pass = new FirstPass(project, this.folders);
  }

  /** Does all the work on this thread. */
  run(sourcemap?: boolean): Publication {
    try {
      for (const index of this.paths.keys()) this.take(index);
      return this.publish(sourcemap);
    } finally {
      this.discard();
    }
  }

  take(index: number): void {
    const path = this.paths[index] as string;
    const unfinished = this.#pass.take(path);
    if (unfinished) this.#unfinished.set(path, unfinished);
    this.workspace.options.onProgress?.("Reading", index + 1, this.workspace.listed.size);
  }

  /** `others` is what each other thread finished. Whatever nobody did is built now. */
  publish(sourcemap?: boolean, others: readonly FinishedPages[][] = []): Publication {
    const { workspace } = this;
    const { project } = workspace;
    const passes = [this.#pass.finished(), ...others];
    const finished = new Set<string>();
    for (const [index, entry] of project.setup.entries.entries()) {
      const joined = joinFinished(passes.flatMap((pass) => pass[index] ?? []));
      project.setFinished(entry, joined);
      for (const { path } of joined.pages) finished.add(path);
    }
    let done = finished.size + this.#unfinished.size;
    for (const path of workspace.listed) {
      const source = this.#unfinished.get(path);
      if (source) workspace.add(source);
      if (source || finished.has(path)) continue;
      workspace.read(path);
      workspace.options.onProgress?.("Reading", ++done, workspace.listed.size);
    }
    return new Publisher(workspace, sourcemap).publish(this.folders);
  }

  /** Drops what was staged and not published. Targets may share a new folder, which the first of them made. */
  discard(): void {
    for (const folder of [...this.folders.values()].reverse()) folder.discard();
  }
}
