import { allProblems, checkFile } from "../analysis/check/check.ts";
import { withGuessesMarked } from "../analysis/check/fixes.ts";
import { pageHints } from "../analysis/hints/page-hints.ts";
import { isForeign } from "../analysis/index/occurrence.ts";
import type { Finding } from "../diagnostics/diagnostic.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Project } from "../project/project.ts";
import type { OpenProject } from "./open-project.ts";

/** Diagnostics by file. The paths in their notes are absolute too. */
export type Findings = Map<string, Finding[]>;

/** What `alchira check` finds, and the same for the open files that no build reads. */
export function checkAll(open: OpenProject): Findings {
  const { project, workspace, index } = open;
  open.applyBuffers();
  // Parsing every page after each pause in typing would be too slow on a large site.
  const hints = pageHints(project, (path) => open.buffers.has(path));
  const findings = byFile(open, project.locate(allProblems(workspace, index, hints)));
  return new Map([...findings, ...checkBuffers(open, (path) => !open.holds(path))]);
}

/** A quick check of the open files alone. It misses only the problems that need the finished stylesheet. */
export function checkBuffers(open: OpenProject, isWanted: (path: string) => boolean = () => true): Findings {
  const { project, index } = open;
  open.applyBuffers();
  const findings: Findings = new Map();
  for (const [path, text] of open.buffers) {
    if (!isWanted(path) || !open.understands(path) || isForeign(path)) continue;
    const diagnostics = open.withText(path, text, () =>
      project.locate(withGuessesMarked([...buildProblems(project, path), ...checkFile(index, path)], index)),
    );
    findings.set(open.fileOf(path), byFile(open, diagnostics).get(open.fileOf(path)) ?? []);
  }
  return findings;
}

function buildProblems(project: Project, path: string): Problem[] {
  const { files, setup, stages } = project;
  // What a closed vocabulary refuses depends on variables that any file may set.
  if (stages.vocabulary) return [...project.problems()];
  const file = files.get(path);
  if (!file) return [setup, ...stages.table.libraries].flatMap(({ problems }) => problems);
  const { trace, loads } = stages.linker.file(file);
  return [file.scan, trace, ...loads.map((load) => load.trace)].flatMap(({ problems }) => problems);
}

function byFile(open: OpenProject, diagnostics: Finding[]): Findings {
  const findings: Findings = new Map();
  for (const diagnostic of diagnostics) {
    const file = open.fileOf(diagnostic.path);
    const finding = { ...diagnostic, notes: diagnostic.notes.map((it) => ({ ...it, path: open.fileOf(it.path) })) };
    findings.get(file)?.push(finding) ?? findings.set(file, [finding]);
  }
  return findings;
}
