import { accessSync, constants } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { errorCode, reasonFor, tryReading } from "../files/disk.ts";
import { projectPath, UsageError, under } from "../files/paths.ts";
import type { Workspace } from "../project/workspace.ts";
import { ASSET_FOLDER } from "../setup/entries.ts";
import { type Committed, commit } from "./commit.ts";
import type { Content } from "./content.ts";
import { type Listing, readManifest } from "./manifest.ts";
import { guardSpellings, guardTargets, holdsDeclarations } from "./output-guards.ts";
import { type Output, outputsOf } from "./outputs.ts";
import { TargetFolder } from "./target-folder.ts";

/** Paths are from the project root. After an error the lists are empty. */
export interface Publication extends Committed {
  /** The whole output. */
  files: string[];
  /** The part of it that changed. */
  written: string[];
  diagnostics: Diagnostic[];
}

type Outputs = Map<string, Output>;

interface Target {
  target: string;
  outputs: Outputs;
  folder: TargetFolder;
  /** What earlier builds wrote there. */
  earlier: Listing;
}

/** Brings the output folders in line with a workspace. Kept between calls, it looks only at what changed. */
export class Publisher {
  readonly #workspace: Workspace;
  readonly #sourcemap: boolean;
  /** What the last call left in each target. */
  #published = new Map<string, Outputs>();
  /** By target, those that are open until the next `write` ends. */
  readonly #folders = new Map<string, TargetFolder>();

  constructor(workspace: Workspace, sourcemap = false) {
    this.#workspace = workspace;
    this.#sourcemap = sourcemap;
  }

  /** Where a target's files are staged. A caller may stage some ahead of `publish`. */
  folderOf(target: string): TargetFolder {
    const folder = this.#folders.get(target) ?? new TargetFolder(resolve(this.#workspace.project.root, target));
    this.#folders.set(target, folder);
    return folder;
  }

  /** Removes all that is staged and not published. */
  unstage(): void {
    for (const folder of this.#folders.values()) folder.unstage();
    this.#folders.clear();
  }

  publish(): Publication {
    const { project } = this.#workspace;
    guardTargets(project);
    const problems: Problem[] = [];
    const planned = this.#plan(problems);
    return this.write(planned, this.#workspace.diagnostics(problems));
  }

  /** Makes each target hold these outputs in the place of those written before, unless there is an error. */
  write(planned: Map<string, Outputs>, diagnostics: Diagnostic[]): Publication {
    const { project } = this.#workspace;
    const publication: Publication = { files: [], written: [], removed: [], kept: [], diagnostics };
    if (hasErrors(diagnostics)) return publication;

    const manifest = readManifest(project.root);
    const targets = [...planned].map(([target, outputs]) => {
      return { target, outputs, folder: this.folderOf(target), earlier: manifest.get(target) ?? new Map() };
    });
    try {
      for (const { target, outputs } of targets) guardSpellings(project.root, outputs.keys(), target);
      const unreadable: Problem[] = [];
      const written = targets.flatMap((it) => this.#stage(it, unreadable));
      if (unreadable.length) return { ...publication, diagnostics: this.#workspace.diagnostics(unreadable) };
      const committed = commit(project.root, targets, this.#workspace.listed);
      const files = targets.flatMap(({ target, outputs }) => [...outputs.keys()].map((path) => under(target, path)));
      this.#published = planned;
      return { ...committed, files, written, diagnostics };
    } finally {
      for (const { folder } of targets) folder.discard();
      this.#folders.clear();
    }
  }

  /** Entries may share a target, but not a file in it. */
  #plan(problems: Problem[]): Map<string, Outputs> {
    const planned = new Map<string, Outputs>();
    for (const entry of this.#workspace.project.setup.entries) {
      const outputs = planned.get(entry.target) ?? new Map<string, Output>();
      planned.set(entry.target, outputs);
      for (const output of outputsOf(this.#workspace, entry, this.#sourcemap, (problem) => problems.push(problem))) {
        if (outputs.has(output.path) && !output.path.startsWith(`${ASSET_FOLDER}/`)) {
          throw new UsageError(
            `Two files would be written to ${under(entry.target, output.path)}. Rename one, or give each entry its own target or stylesheet.`,
          );
        }
        outputs.set(output.path, output);
      }
    }
    return planned;
  }

  #stage({ target, outputs, folder, earlier }: Target, unreadable: Problem[]): string[] {
    const written: string[] = [];
    const published = this.#published.get(target);
    let done = 0;
    for (const { path, version, encoding, linksTo, content } of outputs.values()) {
      this.#workspace.options.onProgress?.("Writing", ++done, outputs.size);
      const before = published?.get(path);
      const isSame =
        version && before?.version === version && before.encoding === encoding && before.linksTo === linksTo;
      if (isSame && folder.has(path)) continue;
      if (content && !this.#stageReadable(target, folder, path, content(), unreadable)) outputs.delete(path);
      if (!folder.isStaged(path)) continue;
      const obstacle = folder.obstaclesTo(path).find((it) => !earlier.has(folder.spell(it)));
      if (obstacle) {
        throw new UsageError(
          `Cannot write ${under(target, path)}: ${under(target, obstacle)} is in the way, and no build wrote it.`,
        );
      }
      const existing = earlier.has(path) ? undefined : folder.existing(path);
      if (existing && holdsDeclarations(existing)) {
        throw new UsageError(
          `${under(target, path)} holds Alchira declarations, so the build will not overwrite it. Are the source and the output swapped?`,
        );
      }
      written.push(under(target, path));
    }
    return written;
  }

  /** Stages a file. Returns false if it is a copy whose original cannot be read. */
  #stageReadable(target: string, folder: TargetFolder, path: string, content: Content, unreadable: Problem[]): boolean {
    try {
      folder.stage(path, content);
      return true;
    } catch (error) {
      if (!errorCode(error)) throw error;
      if (!this.#canRead(content, unreadable)) return false;
      throw Object.assign(error as Error, { message: `Cannot write ${under(target, path)}: ${reasonFor(error)}` });
    }
  }

  /** A file to copy is first opened when it is staged. By then it may be gone, which is no fault. */
  #canRead(content: Content, problems: Problem[]): boolean {
    if (typeof content !== "object" || !("copyOf" in content)) return true;
    const open = (): boolean => {
      accessSync(content.copyOf, constants.R_OK);
      return true;
    };
    return (
      tryReading(projectPath(this.#workspace.project.root, content.copyOf), (it) => problems.push(it), open) ?? false
    );
  }
}
