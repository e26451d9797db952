import { spell } from "../../lib/analysis/index/occurrence.ts";
import { planInline } from "../../lib/analysis/refactor/inline.ts";
import { rewriteFiles } from "../../lib/analysis/refactor/rewrite-files.ts";
import { UsageError } from "../../lib/files/paths.ts";
import { formatOf } from "../flags.ts";
import { openIndex } from "../open-index.ts";
import { refused, refuseUnread, rewritingOf, showRewriting } from "../refactoring.ts";
import { Report } from "../report.ts";
import { type TargetFlags, targetNamed } from "../targets.ts";

export function run(written: string, flags: TargetFlags & { dryRun?: boolean }): number {
  const isJson = formatOf(flags, "json") === "json";
  const opened = openIndex(flags);
  const { index, workspace } = opened;
  const { target, prefixes } = targetNamed(written, flags, opened);
  if (prefixes.length) throw new UsageError(`Name the symbol alone, not \`${written}\`.`);
  const name = spell(target);
  try {
    refuseUnread(workspace);
    const plan = planInline(index, target);
    if (!flags.dryRun) rewriteFiles(index, plan.edits);

    const rewriting = rewritingOf(index, plan, !flags.dryRun);
    const report = new Report();
    showRewriting(report, `${flags.dryRun ? "Would inline" : "Inlined"} ${name}`, rewriting);
    if (isJson) console.log(JSON.stringify({ name, applies: plan.names, ...rewriting }));
    else report.print();
    return 0;
  } catch (error) {
    return refused(error, `inline ${name}`, index, isJson && { name });
  }
}
