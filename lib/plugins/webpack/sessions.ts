import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { errorCode } from "../../files/disk.ts";
import { STATE_FOLDER } from "../../files/paths.ts";
import { writeState } from "../../output/manifest.ts";
import { PluginSession } from "../shared/plugin-session.ts";
import type { Settings } from "../shared/settings.ts";

export const LOADER = fileURLToPath(new URL("loader.js", import.meta.url));

/** A loader gets nothing but JSON, so this is the only place to keep a scan. Its results never depend on it. */
const sessions = new Map<string, PluginSession>();

export function sessionFor(settings: Settings): PluginSession {
  const key = JSON.stringify(settings, Object.keys(settings).sort());
  const session = sessions.get(key) ?? new PluginSession(settings);
  sessions.set(key, session);
  return session;
}

/** These hosts resolve only real files. The loader puts the stylesheet in place of this one's text. */
export function writeStandIn({ project }: PluginSession, note = ""): void {
  const file = join(project.root, STATE_FOLDER, "alchira.css");
  const text = `/* Stands in for the stylesheet, which Alchira's loader makes. ${note} */\n`;
  try {
    if (!existsSync(file) || readFileSync(file, "utf8") !== text) writeState(project.root, "alchira.css", text);
  } catch (error) {
    // `next start` reads the config too, often where nothing may be written. A build then fails to find the file.
    if (!["EROFS", "EACCES", "EPERM"].includes(errorCode(error) ?? "")) throw error;
  }
}
