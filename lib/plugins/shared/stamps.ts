import { statSync } from "node:fs";

/** Tells which files changed, without reading them. */
export class Stamps {
  readonly #known = new Map<string, string>();

  holds(file: string): boolean {
    return this.#known.get(file) === stampOf(file);
  }

  /** Whether a file changed since it was last asked about. Ask first and read after, so that no write falls between. */
  renew(file: string): boolean {
    const before = this.#known.get(file);
    this.#known.set(file, stampOf(file));
    return before !== this.#known.get(file);
  }
}

function stampOf(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "missing";
  } catch {
    return "unreadable";
  }
}
