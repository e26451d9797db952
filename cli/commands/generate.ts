import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { hasErrors, toDiagnostics } from "../../lib/diagnostics/diagnostic.ts";
import { UsageError } from "../../lib/files/paths.ts";
import type { Project } from "../../lib/project/project.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { destination, partsOf } from "../../lib/scaffolding/destination.ts";
import { componentCopy, componentStarter, pageStarter } from "../../lib/scaffolding/generated-files.ts";
import { layoutPage, usualLayout } from "../../lib/scaffolding/layout-page.ts";
import { type FlagValue, type ProjectFlags, textOf, workspaceOptions } from "../flags.ts";
import { printDiagnostics } from "../terminal.ts";

export function run(
  kind: FlagValue,
  given: FlagValue,
  flags: ProjectFlags & { from?: FlagValue; props?: boolean },
): number {
  const from = textOf(flags.from);
  if (kind !== "page" && kind !== "component")
    throw new UsageError(`Cannot generate a "${kind}": use page or component.`);
  if (kind === "page" && from !== undefined) throw new UsageError("--from goes with `generate component`.");
  if (flags.props && from === undefined) throw new UsageError("--props goes with --from.");
  const parts = partsOf(String(given));
  const name = parts.at(-1) ?? "";

  const { project } = new Workspace(workspaceOptions(undefined, flags));
  // With a faulty config, the source folder is a guess.
  const diagnostics = toDiagnostics(project.setup.problems, project.lines(), false);
  if (hasErrors(diagnostics)) {
    printDiagnostics(diagnostics);
    return 1;
  }
  const path = destination(project, kind === "page" ? parts : ["components", ...parts]);
  const text = kind === "page" ? page(name, project) : component(name, from, flags.props === true, path, project);
  const file = resolve(project.root, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: "wx" });
  console.log(kind === "page" ? `Wrote ${path}.` : `Wrote ${path}. Load it with class="~$$${name}".`);
  return 0;
}

function page(name: string, project: Project): string {
  const layout = usualLayout(project);
  const hasFlavour = !!project.setup.flavour;
  return layout ? layoutPage(name, layout, hasFlavour) : pageStarter(name, hasFlavour);
}

function component(
  name: string,
  from: string | undefined,
  takesProps: boolean,
  path: string,
  project: Project,
): string {
  const { table, components } = project.stages;
  const taken = [...table.globals(), ...table.librarySymbols()].find((symbol) => symbol.name === `$$${name}`);
  if (taken) throw new UsageError(`${taken.name} is declared already, in ${taken.at.path}.`);
  if (from === undefined) return componentStarter(name, components !== undefined);
  if (!components) throw new UsageError('The built-in components need the flavour, but "flavour" is false.');
  const copy = componentCopy(name, from, components, takesProps);
  // A closed vocabulary with scales of its own allows the theme's tokens to the built-in components alone.
  project.updateSource(path, copy);
  const isOffScale = [...project.problems()].some(({ at }) => at.path === path);
  return isOffScale
    ? `<unsafe reason="A copy of a built-in component, on the theme's tokens">\n${copy}</unsafe>\n`
    : copy;
}
