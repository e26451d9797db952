import { explainName, explainSymbol } from "../../lib/analysis/explain/explain-name.ts";
import { explainTags } from "../../lib/analysis/explain/explain-tag.ts";
import { isNamedTarget } from "../../lib/analysis/index/occurrence.ts";
import { UsageError } from "../../lib/files/paths.ts";
import { showName, showSymbol, showTag } from "../explanations.ts";
import { formatOf } from "../flags.ts";
import { openIndex, pathFor } from "../open-index.ts";
import { Report } from "../report.ts";
import { type TargetFlags, targetNamed } from "../targets.ts";
import { printDiagnostics } from "../terminal.ts";

export function run(what: string, flags: TargetFlags): number {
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
    const tags = explainTags(index.project, path, Number(line), column ? Number(column) : undefined);
    if (!tags.length)
      throw new UsageError(
        index.project.files.has(path) ? `No start tag stands at ${what}.` : `${path} holds no Alchira syntax.`,
      );
    for (const tag of tags) showTag(report, tag);
    result = { tags };
  } else {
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
