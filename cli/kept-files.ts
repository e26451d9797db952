import { posix } from "node:path";
import { inert } from "../lib/diagnostics/render.ts";
import type { KeptFile } from "../lib/output/edited-outputs.ts";
import { plural } from "./terminal.ts";

const MOST_SHOWN = 5;

/** Says which files in the output were not a build's own, and where their content is now. */
export function printKept(kept: readonly KeptFile[]): void {
  const lines = kept.slice(0, MOST_SHOWN).map(({ path, copy, reason }) => {
    const what = reason === "edited" ? "was edited after the last build" : "was in the output, and no build listed it";
    return `${path} ${what}. That version is kept as ${copy}`;
  });
  const next = kept[MOST_SHOWN];
  if (next) lines.push(`${posix.dirname(next.copy)} also has ${plural(kept.length - MOST_SHOWN, "more file")}.`);
  if (kept.some(({ reason }) => reason === "edited"))
    lines.push("A build replaces its output, so make edits in the source.");
  for (const line of lines) process.stderr.write(`note: ${inert(line)}\n`);
}
