import { statsOf } from "../../files/disk.ts";

/** Tells which files changed, without reading them. */
export class Stamps {
  readonly #known = new Map<string, string>();

  holds(file: string): boolean {
    return this.#known.get(file) === stampOf(file);
  }

  /**
   * Whether a file has changed since the last call for it. Call this before reading the file, so that no write is
   * missed.
   */
  renew(file: string): boolean {
    const before = this.#known.get(file);
    this.#known.set(file, stampOf(file));
    return before !== this.#known.get(file);
  }
}

export function changedSince(file: string, time: number): boolean {
  return (statsOf(file)?.ctimeMs ?? 0) >= time;
}

function stampOf(file: string): string {
  const stats = statsOf(file);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "missing";
}
