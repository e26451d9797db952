import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { whyThemeIsIdle } from "../../lib/analysis/references/idle-theme.ts";
import { toDiagnostics } from "../../lib/diagnostics/diagnostic.ts";
import { Lines } from "../../lib/diagnostics/lines.ts";
import type { Problem } from "../../lib/diagnostics/problem.ts";
import { inert } from "../../lib/diagnostics/render.ts";
import { didYouMean, nearest } from "../../lib/diagnostics/suggest.ts";
import { encodeEdited } from "../../lib/files/encode.ts";
import { decode } from "../../lib/files/encoding.ts";
import { SETUP_FOLDER, UsageError } from "../../lib/files/paths.ts";
import { landsInside } from "../../lib/scaffolding/destination.ts";
import { themeEdit } from "../../lib/scaffolding/theme-setting.ts";
import { CONFIG_PATH, CONFIG_SCHEMA, type Config } from "../../lib/setup/config.ts";
import { diskFiles } from "../../lib/setup/disk-files.ts";
import { readJsonc } from "../../lib/setup/jsonc.ts";
import { type ChosenThemes, readThemes } from "../../lib/setup/theme-config.ts";
import { BUILT_IN_THEMES } from "../../scaffold/themes/index.ts";
import { type FlagValue, formatOf, type ProjectFlags, textOf, workspaceOptions } from "../flags.ts";
import { printDiagnostics } from "../terminal.ts";

interface ListedTheme {
  name: string;
  description: string;
  current: boolean;
}

export function run(action: FlagValue | undefined, name: FlagValue | undefined, flags: ProjectFlags): number {
  const format = formatOf(flags, "json");
  const wanted = textOf(name);
  if ((action ?? "list") !== (wanted === undefined ? "list" : "set")) {
    throw new UsageError("Use `alchira theme list` or `alchira theme set NAME`.");
  }
  const { root } = diskFiles(workspaceOptions(undefined, flags).root ?? ".");
  if (!landsInside(root, CONFIG_PATH)) throw new UsageError(`${CONFIG_PATH} leads out of the project.`);
  const file = join(root, CONFIG_PATH);
  const { text, encoding } = decode(existsSync(file) ? readFileSync(file) : Buffer.alloc(0));

  if (encoding.kind === "binary") throw new UsageError(`${CONFIG_PATH} is not a text file.`);

  const problems: Problem[] = [];
  const config = readJsonc<Config>(CONFIG_PATH, text, CONFIG_SCHEMA, (problem) => problems.push(problem));
  const { start, end } = config.placeOf();
  // Stop only if the config is not an object at all. Other errors are left to the build, as a new theme may mend them.
  if (problems.length && !text.slice(start, end).startsWith("{")) {
    printDiagnostics(toDiagnostics(problems, () => new Lines(text), false));
    return 1;
  }
  if (config.value.flavour === false) throw new UsageError('Themes need the flavour, but "flavour" is false.');
  const themes = listThemes(
    readThemes(config, () => {}),
    config.value,
  );
  if (wanted === undefined) {
    console.log(format === "json" ? JSON.stringify(themes) : table(themes));
    return 0;
  }

  const names = themes.map((theme) => theme.name);
  if (!names.includes(wanted)) {
    throw new UsageError(
      `Unknown theme "${wanted}": ${didYouMean(nearest(wanted, names)) ?? `use ${names.join(", ")}.`}`,
    );
  }
  mkdirSync(join(root, SETUP_FOLDER), { recursive: true });
  writeFileSync(file, encodeEdited(text, [themeEdit(text, config, wanted)], encoding));
  console.log(format === "json" ? JSON.stringify({ theme: wanted }) : `Set the theme to ${wanted} in ${CONFIG_PATH}.`);
  const reason = whyThemeIsIdle(root, wanted);
  if (reason) console.error(inert(`No page looks different for it: ${reason}.`));
  return 0;
}

function listThemes({ page }: ChosenThemes, { themes = [] }: Partial<Config>): ListedTheme[] {
  const descriptions = new Map([...BUILT_IN_THEMES].map(([name, { description }]) => [name, description]));
  for (const entry of themes) {
    if (typeof entry === "string" || !entry.name || !entry.extends) continue;
    descriptions.set(entry.name, `This project's own, from ${entry.extends}`);
  }
  return [...descriptions].map(([name, description]) => ({ name, description, current: name === page.name }));
}

function table(themes: readonly ListedTheme[]): string {
  const width = Math.max(...themes.map(({ name }) => name.length));
  return themes
    .map(({ name, description, current }) => `${current ? "*" : " "} ${name.padEnd(width)}  ${description}`)
    .join("\n");
}
