import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { alchira, REPO, readFiles, scratch } from "./project.js";

export const samplesIn = (group) =>
  readdirSync(join(REPO, "tests/samples", group)).map((name) => [name, join(REPO, "tests/samples", group, name)]);

/**
 * Runs the command on a copy of a sample's `input` folder. A `command.txt` beside it replaces the default arguments,
 * and a `prepare.mjs` can add what a repository cannot hold, such as a huge or unreadable file.
 */
export async function runSample(folder, defaultCommand) {
  const { "command.txt": command = defaultCommand } = readFiles(folder);
  const root = scratch(readFiles(join(folder, "input"), null));
  if (existsSync(join(folder, "prepare.mjs"))) await (await import(join(folder, "prepare.mjs"))).default(root);
  return { root, ...alchira(root, ...command.trim().split(/\s+/)) };
}
