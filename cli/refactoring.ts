// What the commands that rewrite sources share.
import { type Position, positionsIn } from "../lib/analysis/index/positions.ts";
import type { ProjectIndex } from "../lib/analysis/index/project-index.ts";
import { Refusal } from "../lib/analysis/refactor/refusal.ts";
import { compareText, locate } from "../lib/diagnostics/diagnostic.ts";
import { Lines } from "../lib/diagnostics/lines.ts";
import type { Edit } from "../lib/diagnostics/problem.ts";
import { inert } from "../lib/diagnostics/render.ts";
import type { Workspace } from "../lib/project/workspace.ts";
import { type Cell, type Report, where } from "./report.ts";
import { paintFor, plural } from "./terminal.ts";

export interface Rewriting {
  written: boolean;
  files: string[];
  edits: (Position & { before: string; after: string })[];
  cautions: string[];
}

export function refuseUnread(workspace: Workspace): void {
  const unread = workspace.problems().find(({ severity }) => severity === "error");
  if (unread) throw new Refusal(`A use may be hidden: ${unread.message}`, unread.at);
}

export function rewritingOf(
  index: ProjectIndex,
  plan: { edits: ReadonlyMap<string, readonly Edit[]>; cautions: string[] },
  written: boolean,
): Rewriting {
  const positionOf = positionsIn(index);
  const files = [...plan.edits.keys()].sort(compareText);
  const edits = files.flatMap((path) =>
    (plan.edits.get(path) ?? []).map(({ start, end, text }) => ({
      ...positionOf({ path, start }),
      before: index.textOf(path).slice(start, end),
      after: text,
    })),
  );
  return { written, files, edits, cautions: plan.cautions };
}

export function showRewriting(report: Report, title: string, { written, files, edits, cautions }: Rewriting): void {
  const counts = new Map<string, number>();
  for (const { path } of edits) counts.set(path, (counts.get(path) ?? 0) + 1);
  const shown = (text: string): string => text.trim().replace(/\s+/g, " ") || "(nothing)";
  const rows = written
    ? [...counts].map(([path, count]): Cell[] => [path, ["dim", plural(count, "place")]])
    : edits.map((edit): Cell[] => [where(edit), ["red", shown(edit.before)], "→", ["green", shown(edit.after)]]);
  report.heading(title, `${plural(edits.length, "place")} in ${plural(files.length, "file")}`);
  report.table(rows);
  if (cautions.length) report.line();
  for (const caution of cautions) report.line(["yellow", "caution"], `: ${caution}`);
}

/** Prints a `Refusal` and gives the exit code. Any other error is thrown on. With `json`, it is printed as that. */
export function refused(error: unknown, action: string, index: ProjectIndex, json: object | false): number {
  if (!(error instanceof Refusal)) throw error;
  const { message, at } = error;
  if (json) {
    const refusal = { reason: message, ...(at && positionsIn(index)(at)) };
    console.log(JSON.stringify({ ...json, written: false, refusal }));
    return 1;
  }
  const paint = paintFor(process.stderr);
  const location = at && locate(at, (path) => new Lines(index.textOf(path)));
  const place = location
    ? [paint("bold", inert(where(location))), location.excerpt].join("\n").replace(/^/gm, "  ")
    : [];
  console.error(
    [`${paint("red", `Cannot ${inert(action)}`)}: ${inert(message)}`, place, "No file was changed."].flat().join("\n"),
  );
  return 1;
}
