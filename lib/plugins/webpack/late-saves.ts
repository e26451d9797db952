// Turbopack notes the state of a loader's dependencies only after the loader returns, so it misses a save that falls
// between our reading and its own. A loader cannot ask to be run again. So each result also depends on a signal file,
// which is written when the result turns out to be stale.
import { randomUUID } from "node:crypto";
import { STATE_FOLDER } from "../../files/paths.ts";
import { hash } from "../../link/names.ts";
import { writeState } from "../../output/manifest.ts";
import type { PluginSession } from "../shared/plugin-session.ts";

/** Nothing tells us when Turbopack has begun to watch the signal, so a stale result is signalled at each of these. */
const CHECKS_AFTER_MS = [100, 1000, 10_000];

/** The checks that are due, by signal file. A later run of the loader makes them needless. */
const pending = new Map<string, NodeJS.Timeout[]>();

/** Gives the signal file for a module. `isStale` says whether the loader would give another result by now. */
export function signalWhenStale(session: PluginSession, file: string, isStale: () => boolean): string {
  const name = `stale-${hash(session.pathOf(file))}`;
  const signalFile = session.fileOf(`${STATE_FOLDER}/${name}`);
  function check(): void {
    try {
      if (isStale()) writeState(session.project.root, name, randomUUID());
    } catch {
      // A throw from a timer would end Turbopack's worker. The next save brings both edits.
    }
  }
  for (const timer of pending.get(signalFile) ?? []) clearTimeout(timer);
  pending.set(
    signalFile,
    CHECKS_AFTER_MS.map((delay) => setTimeout(check, delay).unref()),
  );
  return signalFile;
}
