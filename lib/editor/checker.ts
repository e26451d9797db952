// The thread that works out diagnostics. It keeps projects of its own, so that a check of a thousand pages never
// holds up a completion.
import { parentPort } from "node:worker_threads";
import { checkFile, checkProject } from "../analysis/check.ts";
import { isForeign } from "../analysis/occurrence.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { OpenProject } from "./open-project.ts";
import { type Change, Projects } from "./projects.ts";

/** A diagnostic whose notes' paths are absolute. */
export type Finding = Diagnostic;

export type Report =
  | { kind: "findings"; file: string; version: number | undefined; findings: Finding[] }
  | { kind: "failure"; message: string };

/** Milliseconds of quiet before a check. */
const PAUSE = 120;

function serve(port: NonNullable<typeof parentPort>): void {
  const send = (report: Report): void => port.postMessage(report);
  const fail = (error: unknown): void => send({ kind: "failure", message: String((error as Error).stack ?? error) });
  const projects = new Projects({ onFailure: fail });
  const versions = new Map<string, number>();
  const checked = new WeakMap<OpenProject, Map<string, Finding[]>>();
  let sent = new Map<string, string>();
  let timer: NodeJS.Timeout | undefined;

  function report(): void {
    const all = new Map<string, Finding[]>([...versions.keys()].map((file) => [file, []]));
    for (const open of projects.all()) {
      try {
        if (!checked.has(open)) checked.set(open, check(open));
      } catch (error) {
        fail(error);
      }
      for (const [file, findings] of checked.get(open) ?? [])
        if (projects.speaksFor(open, file)) all.set(file, findings);
    }
    const before = sent;
    sent = new Map([...all].map(([file, findings]) => [file, JSON.stringify([versions.get(file), findings])]));
    for (const file of new Set([...sent.keys(), ...before.keys()])) {
      if (sent.get(file) === before.get(file)) continue;
      send({ kind: "findings", file, version: versions.get(file), findings: all.get(file) ?? [] });
    }
  }

  port.on("message", (change: Change) => {
    if (change.kind === "text") versions.set(change.file, change.version);
    if (change.kind === "close") versions.delete(change.file);
    try {
      for (const open of projects.apply(change)) checked.delete(open);
    } catch (error) {
      fail(error);
    }
    clearTimeout(timer);
    timer = setTimeout(report, PAUSE);
  });
}

/** By file: what `alchira check` finds, and the same for the open files that no build reads. */
function check(open: OpenProject): Map<string, Finding[]> {
  const { workspace, project, index } = open;
  open.settle();
  const outsiders = [...open.buffers].filter(
    ([path]) => !open.holds(path) && open.understands(path) && !isForeign(path),
  );
  const diagnostics = [
    ...workspace.diagnostics(checkProject(index, workspace.problems())),
    ...outsiders.flatMap(([path, text]) =>
      open
        .visit(path, text, () => (project.files.has(path) ? project.diagnostics(checkFile(index, path)) : []))
        .filter((it) => it.path === path),
    ),
  ];
  const byFile = new Map<string, Finding[]>();
  for (const diagnostic of diagnostics) {
    const file = open.fileOf(diagnostic.path);
    const finding = {
      ...diagnostic,
      notes: diagnostic.notes.map((note) => ({ ...note, path: open.fileOf(note.path) })),
    };
    byFile.get(file)?.push(finding) ?? byFile.set(file, [finding]);
  }
  return byFile;
}

if (parentPort) serve(parentPort);
