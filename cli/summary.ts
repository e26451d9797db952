import { compareText, type Diagnostic, hasErrors } from "../lib/diagnostics/diagnostic.ts";
import { inert } from "../lib/diagnostics/render.ts";
import type { Publication } from "../lib/output/publisher.ts";
import type { Contribution } from "../lib/project/contributions.ts";
import type { Project } from "../lib/project/project.ts";
import { stylesheetPath } from "../lib/setup/entries.ts";
import { printKept } from "./kept-files.ts";
import { paintFor, plural, printDiagnostics, printLine } from "./terminal.ts";

/** How many of the files without a link are named. */
const NAMED_FILES = 3;

export interface Summary {
  files: number;
  symbols: number;
  cssBytes: number;
  escapedTags: number;
  /** The stylesheets that some file needs, and that the build could not link for it. */
  toLink: string[];
  milliseconds: number;
}

export interface ReportOptions {
  format: "text" | "json";
  quiet?: boolean | undefined;
  /** How long the work took. */
  milliseconds: number;
}

/** Prints a build's diagnostics and its summary line, or both as JSON. */
export function reportBuild(
  project: Project,
  publication: Publication,
  { format, quiet, milliseconds }: ReportOptions,
): void {
  const { files, diagnostics, kept } = publication;
  const summary = (): Summary => summarise(project, publication, milliseconds);
  if (format === "json") {
    printLine(JSON.stringify({ files, diagnostics, summary: summary(), ...(kept.length > 0 && { kept }) }));
    return;
  }
  printDiagnostics(diagnostics);
  printKept(kept);
  if (hasErrors(diagnostics)) reportFailure(diagnostics);
  else if (!quiet) printLine(describe(summary(), project, diagnostics.length));
}

export function reportFailure(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  console.error(paintFor(process.stderr)("red", `${plural(errors, "error")}. Nothing was written.`));
}

function summarise(project: Project, { files }: Publication, milliseconds: number): Summary {
  const { entries } = project.setup;
  const bundles = entries.map((entry) => project.bundle(entry));
  const symbols = new Set(bundles.flatMap(({ shared }) => [...shared.styles].map(({ symbol }) => symbol)));
  const facts = factsAbout(project);
  const locals = facts.reduce((sum, { localCount }) => sum + localCount, 0);
  const wanting = new Set(unlinkedAmong(facts, project).map((path) => project.entryFor(path)));
  return {
    files: files.length,
    symbols: [...symbols].filter(({ kind, name }) => kind !== "sheet" && name).length + locals,
    cssBytes: bundles.reduce((sum, bundle) => sum + bundle.stylesheet().css.length, 0),
    escapedTags: facts.reduce((sum, file) => sum + file.escapedTags, 0),
    toLink: [...new Set(entries.filter((entry) => wanting.has(entry)).map(stylesheetPath))],
    milliseconds: Math.round(milliseconds),
  };
}

function factsAbout(project: Project): Contribution[] {
  // A source may count for several entries.
  return [...new Set(project.setup.entries.flatMap((entry) => project.bundle(entry).contributions))];
}

/** The paths of the sources that need the stylesheet, and get no `<link>` from the build. */
function unlinkedAmong(facts: readonly Contribution[], { setup: { options, config } }: Project): string[] {
  const getsLink = !options.cssOnly && config.value.link !== false;
  return facts.filter((file) => file.needsStylesheet && !(getsLink && file.isDocument)).map(({ path }) => path);
}

function linkNote(project: Project, stylesheets: readonly string[]): string {
  const paths = unlinkedAmong(factsAbout(project), project).sort(compareText);
  const more = paths.length > NAMED_FILES ? ` and ${paths.length - NAMED_FILES} more` : "";
  const named = paths.slice(0, NAMED_FILES).join(", ") + more;
  return inert(`Some files got no <link>: ${named}. Link ${stylesheets.join(" and ")} from the page that shows them.`);
}

function describe(
  { files, symbols, cssBytes, escapedTags, toLink, milliseconds }: Summary,
  project: Project,
  warnings: number,
): string {
  const paint = paintFor(process.stdout);
  const targets = [...new Set(project.setup.entries.map(({ target }) => target))].join(", ");
  const facts = [
    plural(files, "file"),
    plural(symbols, "symbol"),
    `${cssBytes < 1000 ? `${cssBytes} B` : `${(cssBytes / 1000).toFixed(1)} kB`} of CSS`,
    ...(escapedTags ? [plural(escapedTags, "escaped tag")] : []),
    ...(warnings ? [paint("yellow", plural(warnings, "warning"))] : []),
  ];
  const lines = [`${paint("green", "Built")} ${targets}: ${facts.join(", ")} in ${milliseconds} ms`];
  if (toLink.length && project.setup.config.value.link !== false) lines.push(linkNote(project, toLink));
  return lines.join("\n");
}
