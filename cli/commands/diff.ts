import type { CssChange } from "../../lib/analysis/diff/css-changes.ts";
import { diffProjects, type ProjectDiff } from "../../lib/analysis/diff/diff.ts";
import type { ChainLink } from "../../lib/analysis/diff/impact.ts";
import { projectAt } from "../../lib/analysis/diff/project-at.ts";
import { hasErrors } from "../../lib/diagnostics/diagnostic.ts";
import { formatOf } from "../flags.ts";
import { type IndexFlags, openIndex } from "../open-index.ts";
import { type Cell, Report, where } from "../report.ts";
import { plural, printDiagnostics } from "../terminal.ts";

const VERBS = {
  load: "loads",
  apply: "applies",
  attach: "attaches",
  insert: "inserts",
  hashrule: "uses",
  token: "reads",
};

export function run(given: string | undefined, flags: IndexFlags): number {
  const format = formatOf(flags, "json");
  const ref = String(given ?? "HEAD");
  const { workspace, index } = openIndex(flags);
  const earlier = projectAt(workspace, ref);
  const diff = diffProjects(earlier, index);
  // A style with an error compiles to nothing and so shows as changed. The errors are printed to explain that.
  const diagnostics = workspace.diagnostics().filter(({ severity }) => severity === "error");
  const refHasErrors = hasErrors(earlier.diagnostics());
  if (format === "json") console.log(JSON.stringify({ ref, ...diff, refHasErrors, diagnostics }));
  else {
    printDiagnostics(diagnostics);
    const report = new Report();
    show(report, diff, ref);
    if (refHasErrors)
      report.line(["yellow", `The project has errors at ${ref}, so some of its CSS may be missing from this.`]);
    report.print();
  }
  return diagnostics.length ? 1 : 0;
}

function show(report: Report, { symbols, tokens, hashrules, reached }: ProjectDiff, ref: string): void {
  for (const { name, status, changes } of tokens) {
    report.heading(name, `token, ${status}`);
    report.table(changes.map((change) => changeRow(change).toSpliced(1, 1)));
  }
  for (const { name, status, before, after } of hashrules) {
    report.heading(name, `hashrule, ${status}`);
    report.table([[markOf({ before, after }), valueText({ before, after })]]);
  }
  for (const { name, kind, status, at, changes, markup } of symbols) {
    report.heading(name, `${kind === "sheet" ? "global CSS, on every page" : kind}, ${status}, ${where(at)}`);
    report.table(changes.map(changeRow));
    if (markup && status === "changed") report.table([[["yellow", "~"], "its template"]]);
  }
  if (reached.length) report.heading("Reaches");
  report.table(
    reached.flatMap(({ path, places }) =>
      places.flatMap(({ tag, through, ...position }) =>
        through.map((chain, rank): Cell[] => [
          rank ? "" : where({ path, ...position }),
          ["cyan", tag && !rank ? `<${tag}>` : ""],
          chainText(chain),
        ]),
      ),
    ),
  );

  const counts = Object.entries({ symbol: symbols, token: tokens, hashrule: hashrules }).flatMap(
    ([noun, { length }]) => (length ? plural(length, noun) : []),
  );
  const places = reached.reduce((sum, it) => sum + it.places.length, 0);
  const reach = places ? `${plural(places, "place")} in ${plural(reached.length, "file")}` : "no tag";
  report.heading(
    counts.length ? `Changed since ${ref}: ${counts.join(", ")}, reaching ${reach}.` : `No style changed since ${ref}.`,
  );
}

type Values = Pick<CssChange, "before" | "after">;

function changeRow(change: CssChange): Cell[] {
  return [markOf(change), change.property, valueText(change), ["dim", change.context === "&" ? "" : change.context]];
}

function markOf({ before, after }: Values): Cell {
  return before === null ? ["green", "+"] : after === null ? ["red", "-"] : ["yellow", "~"];
}

function valueText({ before, after }: Values): string {
  if (before === after) return `${after} (now comes after a rival)`;
  return [before, after].filter((it) => it !== null).join(" → ");
}

function chainText(chain: readonly ChainLink[]): string {
  return chain.map(({ how, name }) => `${VERBS[how]} ${name}`).join(", which ");
}
