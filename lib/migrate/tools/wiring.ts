// Puts Alchira where the project ran Tailwind: in its scripts, its bundler's config, and where it imports its CSS.
import { posix } from "node:path";
import {
  addPlugin,
  configOf,
  newConfig,
  PLUGIN_LINES,
  removePlugins,
  type Tool,
} from "../../scaffolding/bundler-config.ts";
import { hostFor } from "../../scan/hosts/hosts.ts";
import type { Draft } from "../draft.ts";
import { commandFor, foldersOf } from "../setup/config.ts";
import { isTailwindOutput, STYLESHEET, type Target } from "../targets.ts";

/** The packages that run Tailwind in a bundler or in PostCSS. */
const PLUGINS =
  /^(?:@tailwindcss\/(?:vite|postcss|nesting)|@astrojs\/tailwind|@nuxtjs\/tailwindcss|tailwindcss(?:\/nesting)?)$/;
const CONFIG =
  /^(?:(?:vite|vitest|astro|nuxt|postcss|svelte)\.config\.[cm]?[jt]s|postcss\.config\.json|\.postcssrc(?:\.\w+)?)$/;
const VIRTUAL = "virtual:alchira.css";

export function wire(draft: Draft, files: readonly string[], target: Target): void {
  const { tool, commands, output, names } = target;
  for (const { start, end, watches } of commands)
    draft.edit("package.json", { start, end, text: commandFor(target, watches) });
  // An old output inside the source folder would be taken for CSS of the project's own.
  const isAppended = !tool && posix.dirname(output) === foldersOf(target).source;
  if (isAppended && isTailwindOutput(draft.read(output) ?? "")) draft.remove(output);
  if (commands[0]) {
    draft.leave("package.json", commands[0].start, `Run this script, to write ${output} anew.`);
    return;
  }
  for (const path of files.filter((it) => CONFIG.test(it))) {
    const edits = removePlugins(draft.read(path) ?? "", PLUGINS);
    if (edits) draft.edit(path, ...edits);
    else draft.leave(path, draft.read(path)?.search(/tailwind/) ?? 0, "Take Tailwind's plugin out of this config.");
  }
  if (tool) {
    addTo(draft, tool, configOf(tool, files));
    swapImports(draft, files, target);
    return;
  }
  // Whatever built the entry goes on to do so, and finds Alchira's stylesheet through it.
  for (const entry of output.endsWith("/alchira.css") || output === "alchira.css" ? names.sheets.entries : []) {
    draft.write(entry, `@import "./${posix.relative(posix.dirname(entry), output)}";\n`);
  }
  const message = `Run \`${commandFor(target, false)}\` before each build, and \`${commandFor(target, true)}\` while you work. They write ${output}.`;
  draft.leave("package.json", Math.max(draft.read("package.json")?.indexOf('"scripts"') ?? 0, 0), message);
}

function addTo(draft: Draft, tool: Tool, path: string | undefined): void {
  const edits = path && addPlugin(tool, draft.read(path) ?? "");
  if (!path) draft.write(`${tool}.config.mjs`, newConfig(tool));
  else if (edits) draft.edit(path, ...edits);
  else draft.leave(path, 0, `Add Alchira's plugin: ${PLUGIN_LINES[tool]}.`);
}

/** A quoted path of a stylesheet. The groups are what imports it, if the statement does nothing else, the path and any query. */
const REFERENCE = /(^[ \t]*import\s*)?["']([\w@~$#./[\]()-]+\.(?:p|post)?css)(\?\w+)?["'](?:;?[ \t]*\r?\n)?/dgm;

function swapImports(draft: Draft, files: readonly string[], { tool, names }: Target): void {
  // These frameworks give every page the stylesheet.
  const isAutomatic = tool === "astro" || tool === "nuxt";
  let isImported = isAutomatic;
  for (const path of files.filter((it) => hostFor(it) && !STYLESHEET.test(it) && !/\.mdx?$/.test(it))) {
    const text = draft.read(path) ?? "";
    for (const { 0: found, 1: statement, 2: id = "", index, indices } of text.matchAll(REFERENCE)) {
      const [start = 0, end = 0] = indices?.[2] ?? [];
      const before = text.slice(Math.max(index - 20, 0), index);
      const isReference = /@reference\s*$/.test(before) || /^.\s+reference\b/.test(text.slice(end, end + 20));
      if (isReference || !names.sheets.entries.some((entry) => isNamedBy(entry, id, path))) continue;
      if (/@import\s*(?:url\()?$/.test(before)) {
        draft.leave(path, index, "Delete this import. Its CSS is in the setup folder.");
        continue;
      }
      isImported = true;
      const isListed = tool === "nuxt" && CONFIG.test(path);
      if (isListed) draft.edit(path, ...(removePlugins(text, { test: (it) => it === id }) ?? []));
      else if (isAutomatic && statement) draft.edit(path, { start: index, end: index + found.length, text: "" });
      else draft.edit(path, { start, end, text: VIRTUAL });
    }
  }
  if (!isImported) draft.leave("package.json", 0, `Import the stylesheet in your entry script: import "${VIRTUAL}".`);
}

/** `./app.css`, `/src/app.css`, or behind an alias: `@/app.css`, `$lib/app.css`. */
function isNamedBy(entry: string, id: string, importer: string): boolean {
  if (posix.join(posix.dirname(importer), id) === entry) return true;
  return !id.startsWith(".") && `/${entry}`.endsWith(`/${id.replace(/^(?:[@~$#]\w*)?\//, "")}`);
}
