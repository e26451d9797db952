import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Project } from "../project/project.ts";
import type { SourceLine } from "./protocol.ts";

/** The file behind a path, if that is one of the project's sources or setup files. */
export function fileToOpen(project: Project, path: string): string | undefined {
  const isOurs = project.setup.texts.get(path) !== undefined || project.sourcePaths().includes(path);
  const file = resolve(project.root, path);
  return isOurs && existsSync(file) ? file : undefined;
}

/** Opens the editor that `LAUNCH_EDITOR` names, else one that is running. Gives the reason if none could be started. */
export async function openInEditor(file: string, { line, column }: SourceLine): Promise<string | undefined> {
  const { default: launch } = await import("launch-editor");
  let failure: string | undefined;
  launch(`${file}:${line}:${column}`, undefined, (_file, reason) => {
    failure = `${reason ? `The editor did not start: ${reason}` : "No editor was found"}. Set LAUNCH_EDITOR to its command, such as code, and start the server again.`;
  });
  // Node reports a missing program on its next turn.
  await setImmediate();
  return failure;
}
