import { posix } from "node:path";
import { Refusal } from "../analysis/refactor/refusal.ts";
import { matchGlobs } from "../files/globs.ts";
import { isWithin, projectPath } from "../files/paths.ts";
import { configOf, TOOLS, type Tool } from "../scaffolding/bundler-config.ts";
import { hostFor } from "../scan/hosts/hosts.ts";
import { CONFIG_PATH } from "../setup/config.ts";
import { resolveImport, Stylesheets } from "./css/stylesheets.ts";
import type { Draft } from "./draft.ts";
import { Names } from "./names.ts";
import { loadFour } from "./tailwind/four.ts";
import { installedTailwind } from "./tailwind/installed.ts";
import { loadThree } from "./tailwind/three.ts";
import { type TailwindCommand, tailwindCommands } from "./tools/scripts.ts";

/** One stylesheet that Tailwind builds. It gets a setup folder of its own. */
export interface Target {
  /** The folder that holds that `alchira/`. */
  folder: string;
  names: Names;
  /** The tool whose plugin builds it. Without one, `alchira build --css-only` writes `output`. */
  tool: Tool | undefined;
  output: string;
  /** The runs of Tailwind's command, in package.json, that build it. */
  commands: TailwindCommand[];
  /** The files that Tailwind looks for names in, those of packages included. */
  covered: Set<string>;
  /** Those of them that Alchira finds loads in. */
  marked: Set<string>;
}

export const STYLESHEET = /\.(?:css|pcss|postcss|s[ac]ss|less|styl)$/i;
const BRINGS_TAILWIND = /@tailwind\s+\w|@import\s+(?:url\()?["']tailwindcss(?:\/[\w.]+)?["'](?![^;]*\breference\b)/;
const SERVER_HOSTS = ["template", "blade", "razor", "heex"];

export function isTailwindOutput(text: string): boolean {
  return /\/\*!?\s*!? ?tailwindcss v\d/.test(text);
}

/** Where Tailwind comes in. `entries` may be empty though it does, as Tailwind 3 can run without a stylesheet. */
export function findTailwind(draft: Draft, files: readonly string[]): { entries: string[] } | undefined {
  const nested = files.flatMap((path) => (path.endsWith("/package.json") ? posix.dirname(path) : []));
  const css = (path: string): string => (draft.read(path) ?? "").replace(/\/\*[\s\S]*?\*\//g, "");
  const sheets = files.filter((path) => STYLESHEET.test(path) && !nested.some((folder) => isWithin(folder, path)));
  const importsOf = (path: string): string[] =>
    [...css(path).matchAll(/@import\s+(?:url\()?["']([^"']+)["'](?![^;]*\breference\b)/g)].flatMap(([, id = ""]) => {
      const file = resolveImport(id, posix.join(draft.root, posix.dirname(path)), draft.root);
      return file ? projectPath(draft.root, file) : [];
    });
  const imports = new Map(sheets.map((path) => [path, importsOf(path)]));
  const reaching = new Set(sheets.filter((path) => BRINGS_TAILWIND.test(css(path))));
  for (const path of reaching) for (const [other, list] of imports) if (list.includes(path)) reaching.add(other);
  const entries = [...reaching].filter((path) => ![...imports.values()].some((list) => list.includes(path))).sort();

  const preprocessed = [...reaching].find((path) => !/css$/i.test(path) || /\.scss$/i.test(path));
  if (preprocessed) throw new Refusal(`${preprocessed} is not plain CSS. Move Tailwind's lines to a .css file first.`);
  const hasIntegration = draft.read(configOf("astro", files) ?? "")?.includes("@astrojs/tailwind");
  // An earlier run may have left the integration to be taken out by hand.
  const isMoved = /"tailwind"\s*:\s*true/.test(draft.read(CONFIG_PATH) ?? "");
  return entries.length || (hasIntegration && !isMoved) || tailwindCommands(draft).length ? { entries } : undefined;
}

/** The first target is the project's own: all that its bundler builds, or else the first that a script does. */
export async function openTargets(draft: Draft, files: readonly string[], entries: string[]): Promise<Target[]> {
  const installed = installedTailwind(draft.root);
  const major = Number.parseInt(installed.version, 10);
  const commands = tailwindCommands(draft);
  const inputs = [...new Set(commands.map(({ input }) => input))];
  const bundled = entries.filter((path) => !inputs.includes(path));
  const groups = [
    ...(bundled.length || !inputs.length ? [bundled] : []),
    ...inputs.map((input) => (input ? [input] : [])),
  ];

  const targets: Target[] = [];
  for (const group of groups) {
    const own = group === bundled ? [] : commands.filter(({ input }) => input === group[0]);
    const sheets = new Stylesheets(draft, group, major);
    const tailwind = await asTailwind(group, () =>
      major === 4
        ? loadFour(draft.root, installed, sheets)
        : loadThree(draft.root, installed, sheets, configFor(sheets, own, files)),
    );
    const { include, exclude, isAutomatic } = tailwind.sources;
    // Laravel's config lists its cache of compiled templates.
    const listed = matchGlobs(draft.root, include, ["storage/framework"]);
    const excluded = new Set(matchGlobs(draft.root, exclude));
    const covered = [...(isAutomatic ? files : []), ...listed].filter(
      (path) => !excluded.has(path) && !STYLESHEET.test(path),
    );
    const tool = own.length ? undefined : toolOf(draft, files, covered);
    const [entry = "src/tailwind.css"] = group;
    targets.push({
      folder: targets.length ? entry.replace(/\.\w+$/, "") : ".",
      names: new Names(tailwind, sheets),
      tool,
      output: own[0]?.output ?? outputWithoutScript(draft, files, entry, commands),
      commands: own,
      covered: new Set(covered),
      marked: new Set(),
    });
  }
  return targets;
}

/** A fault in the project's config or plugins is the project's, and gets no stack trace. */
async function asTailwind<Result>(entries: string[], load: () => Promise<Result>): Promise<Result> {
  try {
    return await load();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const [reason] = String((error as Error).message).split("\n");
    throw new Refusal(`Tailwind cannot load ${entries.join(" and ") || "its config"}: ${reason}`);
  }
}

function configFor(sheets: Stylesheets, commands: TailwindCommand[], files: readonly string[]): string | undefined {
  for (const [path, { nodes }] of sheets.all) {
    const named = nodes.find((node) => node.type === "atrule" && node.name === "config");
    if (named?.type === "atrule") return posix.join(posix.dirname(path), named.params.slice(1, -1));
  }
  return commands[0]?.config ?? files.find((path) => /^(?:config\/)?tailwind\.config\.[cm]?[jt]s$/.test(path));
}

/** A plugin does not compile the templates that a server renders, so those need the command. */
function toolOf(draft: Draft, files: readonly string[], covered: readonly string[]): Tool | undefined {
  const scripts =
    /"scripts"\s*:\s*\{[\s\S]*?\n\s*\}|"scripts"\s*:\s*\{.*/.exec(draft.read("package.json") ?? "")?.[0] ?? "";
  const tool = TOOLS.find((it) => configOf(it, files) || new RegExp(`[" ]${it}[" ]`).test(scripts));
  const isRendered = (path: string): boolean =>
    SERVER_HOSTS.includes(hostFor(path)?.name ?? "") && (draft.read(path)?.includes("class=") ?? false);
  if (tool === "vite" && (covered.some(isRendered) || files.includes("manage.py"))) return undefined;
  return tool;
}

/** The output of a command that was run by hand, or else a file beside the entry, which then imports it. */
function outputWithoutScript(
  draft: Draft,
  files: readonly string[],
  entry: string,
  commands: TailwindCommand[],
): string {
  const built = files.filter((path) => /\.css$/.test(path) && isTailwindOutput(draft.read(path) ?? ""));
  const unclaimed = built.filter((path) => !commands.some(({ output }) => output === path));
  return (unclaimed.length === 1 && unclaimed[0]) || posix.join(posix.dirname(entry), "alchira.css");
}
