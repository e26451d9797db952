import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

export const DEFAULT_POLL_INTERVAL = 250;

/** `replaced` is false where only content or attributes changed. Without a name, anything in the folder may have. */
export type OnEntry = (name: string | undefined, replaced: boolean) => void;

/** Reports changes to one folder's own entries by looking at them again and again. Gives the function that stops it. */
export function pollFolder(folder: string, interval: number, onEntry: OnEntry): () => void {
  let before = stampsIn(folder);
  const timer = setInterval(() => {
    const now = stampsIn(folder);
    for (const name of new Set([...before.keys(), ...now.keys()])) {
      if (before.get(name) !== now.get(name)) onEntry(name, true);
    }
    before = now;
  }, interval);
  return () => clearInterval(timer);
}

function stampsIn(folder: string): Map<string, string> {
  try {
    return new Map(readdirSync(folder).map((name) => [name, stampOf(join(folder, name))]));
  } catch {
    return new Map();
  }
}

/** A text that changes when a file does. A subfolder's times are left out, as its entries have their own watch. */
function stampOf(path: string): string {
  try {
    const stats = statSync(path);
    return (
      stats.isDirectory() ? [stats.ino, stats.mode] : [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs]
    ).join();
  } catch {
    return "unreadable";
  }
}
