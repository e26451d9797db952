import { spell } from "../../lib/analysis/index/occurrence.ts";
import { Refusal } from "../../lib/analysis/refactor/refusal.ts";
import { planRename } from "../../lib/analysis/refactor/rename.ts";
import { rewriteFiles } from "../../lib/analysis/refactor/rewrite-files.ts";
import { UsageError } from "../../lib/files/paths.ts";
import { formatOf } from "../flags.ts";
import { openIndex } from "../open-index.ts";
import { refused, refuseUnread, rewritingOf, showRewriting } from "../refactoring.ts";
import { Report } from "../report.ts";
import { nameIn, type TargetFlags, targetNamed } from "../targets.ts";

export function run(old: string, name: string, flags: TargetFlags & { dryRun?: boolean }): number {
  const isJson = formatOf(flags, "json") === "json";
  const opened = openIndex(flags);
  const { index, workspace } = opened;
  const { target, prefixes } = targetNamed(old, flags, opened);
  if (prefixes.length) throw new UsageError(`Name the symbol or the hashrule alone, not \`${old}\`.`);
  const from = spell(target);
  try {
    refuseUnread(workspace);
    const plan = planRename(index, target, nameIn(name));
    if (plan.kind === "refusal") throw new Refusal(plan.reason, plan.at);
    if (!flags.dryRun) rewriteFiles(index, plan.edits);

    const rewriting = rewritingOf(index, plan, !flags.dryRun);
    const report = new Report();
    showRewriting(report, `${flags.dryRun ? "Would rename" : "Renamed"} ${from} to ${plan.name}`, rewriting);
    if (isJson) console.log(JSON.stringify({ from, to: plan.name, ...rewriting }));
    else report.print();
    return 0;
  } catch (error) {
    return refused(error, `rename ${from}`, index, isJson && { from });
  }
}
