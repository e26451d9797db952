import { hasErrors } from "../../lib/diagnostics/diagnostic.ts";
import { guardTargets } from "../../lib/output/output-guards.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { init } from "../../lib/scaffolding/init.ts";
import { wireTool } from "../../lib/scaffolding/tools/wire.ts";
import { CONFIG_PATH } from "../../lib/setup/config.ts";
import { type FlagValue, type ProjectFlags, textOf, workspaceOptions } from "../flags.ts";
import { paintFor, plural, printDiagnostics } from "../terminal.ts";

export function run(
  flavour: FlagValue | undefined,
  flags: ProjectFlags & { reset?: boolean; starter?: FlagValue; edit?: boolean },
): number {
  const options = workspaceOptions(undefined, flags);
  const { created, hasStarter, notes } = init({
    root: options.root,
    flavour: textOf(flavour),
    reset: flags.reset,
    starter: textOf(flags.starter),
  });
  const paint = paintFor(process.stdout);
  // A flavour's file names are someone else's text.
  const print = (line: string, label: string): void => console.log(`${label} ${line.replace(/\p{Cc}/gu, " ")}`);
  for (const path of created) print(path, paint("green", "Created"));
  const wired = hasStarter ? undefined : wireTool(options.root ?? ".", flags.edit !== false);
  for (const { path, kind } of wired?.changes ?? [])
    print(path, paint("green", kind === "created" ? "Created" : "Changed"));
  if (!created.length && !wired?.changes.length && !wired?.steps.length) console.log("Nothing is missing.");
  for (const note of notes) print(note, paint("yellow", "Note:"));

  const workspace = new Workspace(options);
  guardTargets(workspace.project);
  const diagnostics = workspace.diagnostics();
  printDiagnostics(diagnostics);
  console.log(`\n${wired?.hasPlugin ? `${wired.title} builds this project.` : describeSetup(workspace)}`);
  if (diagnostics.length) console.log(paint("yellow", `The project has ${plural(diagnostics.length, "problem")}.`));
  else console.log(paint("green", "The project has no problems."));
  if (created.includes(CONFIG_PATH) && !workspace.project.setup.config.value.reset)
    console.log(`\nFor a reset like Tailwind's, set ${paint("cyan", '"reset": true')} in ${CONFIG_PATH}.`);
  for (const { task, lines } of wired?.steps ?? [])
    console.log([`\n${task}`, ...lines.map((line) => `  ${paint("cyan", line)}`)].join("\n"));
  const where = flags.root === undefined ? "" : ` in ${textOf(flags.root)}`;
  if (hasStarter) console.log(`\nTo see the starter site, run ${paint("cyan", "alchira serve")}${where}.`);
  return hasErrors(diagnostics) ? 1 : 0;
}

function describeSetup(workspace: Workspace): string {
  const { entries, libraries, projectTokens } = workspace.project.setup;
  const builds = entries.map(
    (entry) => `${entry.source} (${plural(workspace.pathsOf(entry).length, "file")}) to ${entry.target}`,
  );
  return `Builds ${builds.join(" and ")}, with ${plural(projectTokens.size, "token")} and ${plural(libraries.length, "library file")}.`;
}
