import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { UsageError } from "../../files/paths.ts";
import { makeStateFolder, writeState } from "../../output/manifest.ts";

/** Tells a report from a page of the user's. */
export const REPORT_MARK = '<meta name="generator" content="alchira diff --render">';

/** Refuses a folder in which the report would replace something else. */
export function guardReport(folder: string): void {
  const file = join(folder, "index.html");
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new UsageError(`${folder} is not a folder.`);
  if (existsSync(file) && !(statSync(file).isFile() && readFileSync(file, "utf8").includes(REPORT_MARK)))
    throw new UsageError(`The report would replace ${file}. Name another folder with --out.`);
}

/** Writes `index.html`, whole or not at all, and returns its path. By default it goes where Git ignores it. */
export function writeReport(root: string, out: string | undefined, report: string): string {
  const folder = out === undefined ? makeStateFolder(root, "report") : resolve(out);
  const [file, temporary] = [join(folder, "index.html"), join(folder, `.index.html.${process.pid}`)];
  if (out === undefined) {
    writeState(root, "report/index.html", report);
    return file;
  }
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(temporary, report, { flag: "wx" });
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
  return file;
}
