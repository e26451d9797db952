import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { EnvironmentError } from "../emit/load-lightning.ts";
import { isMissing } from "../files/disk.ts";
import { isWithin, projectPath, UsageError } from "../files/paths.ts";
import { type Publication, Publisher } from "../output/publisher.ts";
import type { Project } from "../project/project.ts";
import { Workspace, type WorkspaceOptions } from "../project/workspace.ts";
import { diskFiles } from "../setup/disk-files.ts";
import { WatchedPaths } from "./watched-paths.ts";

/** Milliseconds from an event to its rebuild, in which the other events of that save arrive. */
const DEBOUNCE = 1;
/** A further wait while a known file is missing or empty, as an editor is probably in the middle of saving it. */
const MID_SAVE_DELAY = 30;

export interface Rebuild {
  publication: Publication;
  /** Why the build could not run, where that is no fault in a file: a refused output folder, a full disk. */
  failure?: string;
  /** On the clock of `performance.now()`. */
  startedAt: number;
}

export interface LiveOptions extends WorkspaceOptions {
  sourcemap?: boolean | undefined;
  /** Milliseconds between looks at the disk, in place of the system's events. */
  poll?: number | undefined;
  /** Files whose changes start no rebuild. */
  ignores?: (file: string) => boolean;
  /** Called for the first build too. */
  onBuild?: (rebuild: Rebuild, project: Project) => void;
}

/** Builds at once, and again after each change, until it is closed. Only the first build can throw. */
export class LiveBuild {
  readonly #options: LiveOptions;
  readonly #watched: WatchedPaths;
  readonly #workspace: Workspace;
  readonly #publisher: Publisher;
  /** Events are only hints: the paths are read again, whatever was said about them. */
  readonly #pending = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #last: Rebuild;

  constructor(options: LiveOptions) {
    const startedAt = performance.now();
    const { root } = diskFiles(resolve(options.root ?? "."));
    this.#options = options;
    this.#watched = new WatchedPaths(root, options.poll, (path) => this.#hint(path));
    try {
      this.#workspace = new Workspace({ ...options, onAccess: this.#watched.add });
      this.#publisher = new Publisher(this.#workspace, options.sourcemap);
      this.#last = { publication: this.#publisher.publish(), startedAt };
      options.onBuild?.(this.#last, this.project);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get project(): Project {
    return this.#workspace.project;
  }

  /** Builds at once if an output was deleted, as the output is not watched. */
  restoreOutput(): void {
    const { root } = this.project;
    if (this.#last.publication.files.every((path) => existsSync(resolve(root, path)))) return;
    clearTimeout(this.#timer);
    this.#rebuild();
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#watched.close();
  }

  #hint(path: string): void {
    const { root, setup } = this.project;
    const isOutput = setup.entries.some(({ target }) => isWithin(target, path)) && !this.#isKnown(path);
    // Changes in the output are ignored, unless the last build failed: clearing a refused output folder may mend that.
    if ((isOutput && !this.#last.failure) || this.#options.ignores?.(resolve(root, path))) return;
    this.#pending.add(path);
    this.#timer ??= setTimeout(() => {
      if ([...this.#pending].some((it) => this.#isMidSave(it)))
        this.#timer = setTimeout(() => this.#rebuild(), MID_SAVE_DELAY);
      else this.#rebuild();
    }, DEBOUNCE);
  }

  #isKnown(path: string): boolean {
    return this.#workspace.sources.has(path) || this.project.setup.texts.get(path) !== undefined;
  }

  #isMidSave(path: string): boolean {
    try {
      return this.#isKnown(path) && statSync(resolve(this.project.root, path)).size === 0;
    } catch {
      return true;
    }
  }

  #rebuild(): void {
    this.#timer = undefined;
    const startedAt = performance.now();
    let touched = false;
    let rebuild: Rebuild;
    try {
      touched = this.#workspace.refresh(this.#pending);
      rebuild = { publication: this.#publisher.publish(), startedAt };
      this.#pending.clear();
    } catch (error) {
      // The paths stay pending, as the refresh may have stopped half-way.
      if (this.#retriesWithout(error)) return;
      const publication = { files: [], written: [], removed: [], kept: [], diagnostics: [] };
      rebuild = { publication, failure: describe(error), startedAt };
    }
    if (!touched && !differsFrom(rebuild, this.#last)) return;
    this.#last = rebuild;
    this.#options.onBuild?.(rebuild, this.project);
  }

  /** A source that vanished before it could be copied is a deletion whose event has yet to arrive. */
  #retriesWithout(error: unknown): boolean {
    const { path: file } = error as NodeJS.ErrnoException;
    const path = file && isMissing(error) ? projectPath(this.project.root, file) : undefined;
    if (path === undefined || !this.#workspace.sources.has(path) || this.#workspace.disk.kindOf(path)) return false;
    this.#hint(path);
    return true;
  }
}

function differsFrom({ publication, failure }: Rebuild, last: Rebuild): boolean {
  const { written, removed, diagnostics } = publication;
  return (
    written.length + removed.length > 0 ||
    failure !== last.failure ||
    JSON.stringify(diagnostics) !== JSON.stringify(last.publication.diagnostics)
  );
}

/** The message of a usage or system error. Anything else is a bug in Alchira, and gets its stack trace. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const isExpected = error instanceof UsageError || error instanceof EnvironmentError || "syscall" in error;
  return isExpected ? error.message : (error.stack ?? error.message);
}
