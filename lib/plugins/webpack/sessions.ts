import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { errorCode } from "../../files/disk.ts";
import { STATE_FOLDER } from "../../files/paths.ts";
import { writeState } from "../../output/manifest.ts";
import { MERGE_STUB } from "../merge/stub.ts";
import { PluginSession } from "../shared/plugin-session.ts";
import type { Settings } from "../shared/settings.ts";

export const LOADER = fileURLToPath(new URL("loader.js", import.meta.url));

/** Open sessions, by their settings. A loader's options must be JSON, so it looks its session up here. Only a cache. */
const sessions = new Map<string, PluginSession>();

export function sessionFor(settings: Settings): PluginSession {
  const key = JSON.stringify(settings, Object.keys(settings).sort());
  const session = sessions.get(key) ?? new PluginSession(settings);
  sessions.set(key, session);
  return session;
}

/**
 * Writes stubs for the stylesheet and `alchira/merge`, as these bundlers resolve only real files. The loader replaces
 * their text.
 */
export function writeStubStylesheet({ project }: PluginSession, note = "", mergeStub = MERGE_STUB): void {
  const text = `/* Stands in for what Alchira's loader makes. ${note} */\n`;
  try {
    for (const name of ["alchira.css", mergeStub]) {
      const file = join(project.root, STATE_FOLDER, name);
      if (!existsSync(file) || readFileSync(file, "utf8") !== text) writeState(project.root, name, text);
    }
  } catch (error) {
    // `next start` reads the config too, often where nothing may be written. A build then fails to find the file.
    if (!["EROFS", "EACCES", "EPERM"].includes(errorCode(error) ?? "")) throw error;
  }
}
