import { Refusal } from "../../lib/analysis/refactor/refusal.ts";
import { inert } from "../../lib/diagnostics/render.ts";
import { type Migration, migrate } from "../../lib/migrate/migrate.ts";
import { formatOf, type ProjectFlags, textOf } from "../flags.ts";
import { type Cell, Report } from "../report.ts";
import { paintFor, plural } from "../terminal.ts";

export async function run(flags: ProjectFlags & { dryRun?: boolean; force?: boolean }): Promise<number> {
  const format = formatOf(flags, "json");
  const { dryRun = false, force } = flags;
  try {
    const migration = await migrate({ root: textOf(flags.root) ?? ".", dryRun, force });
    if (format === "json")
      console.log(JSON.stringify({ written: !!migration && !dryRun, changes: [], tasks: [], ...migration }));
    else if (migration) print(migration, dryRun);
    else console.log("Nothing to migrate: no stylesheet or script of this project brings in Tailwind.");
    return 0;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (format === "json") console.log(JSON.stringify({ written: false, refusal: { reason: error.message } }));
    else
      console.error(
        `${paintFor(process.stderr)("red", "Cannot migrate")}: ${inert(error.message)}\nNo file was changed.`,
      );
    return 1;
  }
}

function print({ version, loads, names, changes, tasks, warnings }: Migration, dryRun: boolean): void {
  const report = new Report();
  const { all, compiled, unresolved } = names;
  const listed = changes.filter(({ kind }) => dryRun || kind !== "changed");
  report.heading(
    `${dryRun ? "Would migrate" : "Migrated"} from Tailwind ${version}`,
    `${plural(loads, "load")}, ${plural(changes.length, "file")}`,
  );
  report.table(listed.map(({ kind, path }): Cell[] => [["dim", kind], path]));
  report.line();
  report.line(
    `${all - unresolved.length} of ${plural(all, "distinct name")} resolve.`,
    compiled ? ` Tailwind compiled ${compiled} into a library.` : "",
  );
  if (unresolved.length) report.line(["yellow", "These do not: "], unresolved.join(" "));
  if (warnings)
    report.line(
      `A build will have ${plural(warnings, "warning")}, such as for a class that never had an effect. `,
      ["cyan", "alchira check"],
      " lists them.",
    );
  report.section(
    "Left to do by hand",
    tasks.map(({ path, line, message }): Cell[] => [["cyan", `${path}:${line}`], message]),
  );
  if (dryRun) report.heading("No file was changed.");
  report.print();
}
