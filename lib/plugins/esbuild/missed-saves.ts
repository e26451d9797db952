import { randomUUID } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Stamps } from "../shared/stamps.ts";

/**
 * esbuild notes the state of a watched file some time after we have read it, so it misses a save that falls between.
 * A plugin cannot ask for a rebuild. So esbuild also watches `signalFile`, which exists only after such a save.
 */
export class MissedSaves {
  readonly signalFile = join(tmpdir(), `alchira-rebuild-${randomUUID()}`);
  readonly #stamps = new Stamps();
  #files: string[] = [];
  #changedInLastBuild = new Set<string>();

  /** Call it before the files are read. */
  startBuild(files: string[]): void {
    this.clearSignal();
    this.#files = files;
    for (const file of files) this.#stamps.renew(file);
  }

  endBuild(): void {
    const changed = this.#files.filter((file) => !this.#stamps.holds(file));
    // Another plugin may write a source in every build, which must not rebuild for ever.
    const isNews = changed.some((file) => !this.#changedInLastBuild.has(file));
    this.#changedInLastBuild = new Set(changed);
    if (!isNews) return;
    try {
      writeFileSync(this.signalFile, "", { flag: "wx" });
    } catch {
      // The build is sound, and must not fail for want of a temporary folder. The next save brings both edits.
    }
  }

  clearSignal(): void {
    rmSync(this.signalFile, { force: true });
  }
}
