import { all as knownProperties } from "known-css-properties";
import { explainName, explainSymbol } from "../../lib/analysis/explain/explain-name.ts";
import { explainTags } from "../../lib/analysis/explain/explain-tag.ts";
import { isNamedTarget } from "../../lib/analysis/index/occurrence.ts";
import { didYouMean, nearest } from "../../lib/diagnostics/suggest.ts";
import { UsageError } from "../../lib/files/paths.ts";
import { showName, showSymbol } from "../explanations.ts";
import { type FlagValue, formatOf, textOf } from "../flags.ts";
import { openIndex, pathFor } from "../open-index.ts";
import { Report } from "../report.ts";
import { showTag } from "../tag-explanation.ts";
import { type TargetFlags, targetNamed } from "../targets.ts";
import { printDiagnostics } from "../terminal.ts";

interface ExplainFlags extends TargetFlags {
  property?: FlagValue;
  page?: FlagValue;
}

export function run(what: string, flags: ExplainFlags): number {
  const format = formatOf(flags, "json");
  const opened = openIndex(flags);
  const { index, workspace } = opened;
  const report = new Report();
  // `src/index.html:12`, or with a column, `src/index.html:12:5`.
  const [, file, line, column] = /^(.+?\.\w+):(\d+)(?::(\d+))?$/.exec(what) ?? [];
  let result: object;
  if (file) {
    const path = pathFor(file, workspace);
    if (!workspace.sources.has(path))
      throw new UsageError(`${path} is not among the sources. Name its folder with --source.`);
    const [property, written] = [textOf(flags.property), textOf(flags.page)];
    const page = written === undefined ? undefined : pathFor(written, workspace);
    if (property !== undefined) checkProperty(property);
    const tags = explainTags(index.project, path, Number(line), {
      column: column ? Number(column) : undefined,
      property,
      page,
    });
    if (!tags.length)
      throw new UsageError(page ? `${page} has no tag from ${what}.` : `No start tag stands at ${what}.`);
    for (const tag of tags) showTag(report, tag, property);
    result = { tags };
  } else {
    if (flags.property ?? flags.page) throw new UsageError("--property and --page are for a tag: give FILE:LINE.");
    if (/\.[a-z]+$/.test(what) && workspace.sources.has(what))
      throw new UsageError(`Add the line of a tag: ${what}:12`);
    const { target, prefixes } = targetNamed(what, flags, opened);
    const explanation = isNamedTarget(target)
      ? explainName(index, target)
      : explainSymbol(index, { symbol: target, prefixes });
    if ("css" in explanation) showSymbol(report, explanation);
    else showName(report, explanation);
    result = explanation;
  }

  // A style with an error is missing from the explanation, so the errors are printed with it.
  const diagnostics = workspace.diagnostics().filter(({ severity }) => severity === "error");
  if (format === "json") console.log(JSON.stringify({ ...result, diagnostics }));
  else {
    printDiagnostics(diagnostics);
    report.print();
  }
  return diagnostics.length ? 1 : 0;
}

/** A slip in the name would otherwise read as "nothing sets it". */
function checkProperty(name: string): void {
  if (name.startsWith("-") || knownProperties.includes(name.toLowerCase())) return;
  const suggestion = nearest(name, knownProperties);
  if (suggestion) throw new UsageError(`Unknown property \`${name}\`: ${didYouMean(suggestion)}`);
}
