// Sets a project's bundler or framework up for Alchira. What cannot be edited safely is given back as lines to write.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { Refusal } from "../../analysis/refactor/refusal.ts";
import { errorCode } from "../../files/disk.ts";
import { type Change, Draft } from "../../migrate/draft.ts";
import { Workspace } from "../../project/workspace.ts";
import { addPlugin, configOf, type Editable, newConfig } from "../bundler-config.ts";
import { findEntry, stylesheetImport } from "./entry.ts";
import { RECIPES, type Recipe, SERVERS, STYLESHEET_IMPORT } from "./recipes.ts";

export interface Step {
  task: string;
  lines: string[];
}

export interface Wired {
  title: string;
  /** Whether a plugin builds the project, and not the command. */
  hasPlugin: boolean;
  changes: Change[];
  /** What is left to do by hand. */
  steps: Step[];
}

interface Found {
  draft: Draft;
  recipe: Recipe;
  names: string[];
  dependencies: Set<string>;
  /** Whether one of the project's sources holds a text. */
  holds(text: string): boolean;
}

/** An edit, if one is safe, with the same as a step. */
type Planned = Step & { apply?: (() => void) | undefined };

const TYPES_FILE = "alchira-env.d.ts";

/** Nothing for a project with no known tool, or one whose scripts run the command. */
export function wireTool(folder: string, mayEdit: boolean): Wired | undefined {
  const root = realpathSync(folder);
  const draft = new Draft(root);
  const names = readdirSync(root);
  const { scripts, dependencies } = readManifest(draft.read("package.json"));
  if (/\b(?:alchira|al) (?:build|watch|serve)\b/.test(scripts)) return undefined;
  const isUsed = ({ package: name, isAmbiguous, tool }: Recipe): boolean => {
    const hasConfig = !!tool && !!configOf(tool, names);
    if (!isAmbiguous) return dependencies.has(name);
    return hasConfig || (dependencies.has(name) && new RegExp(`\\b${tool ?? name}\\b`).test(scripts + names.join(" ")));
  };
  const recipe = RECIPES.find(isUsed);
  const server = SERVERS.find(([file]) => names.includes(file))?.[1];
  if (server && (!recipe || recipe.isAmbiguous)) {
    const task = `${server} renders its own templates, so no plugin is added. Follow its recipe in the manual.`;
    return { title: server, hasPlugin: false, changes: [], steps: [{ task, lines: [] }] };
  }
  if (!recipe) return undefined;

  const texts = codeIn(root);
  const holds = (text: string): boolean => texts.some((it) => it.includes(text));
  const found = { draft, recipe, names, dependencies, holds };
  const plugin = pluginStep(found);
  const edits = [...plugin, ...importStep(found), ...typesStep(found)];
  const { byHand } = recipe;
  const others = [...(byHand && !holds(byHand.sign) ? [byHand] : []), ...runnerSteps(found)];
  const result = { title: recipe.title, hasPlugin: recipe.title !== "Angular" };
  const isInstalled = hasAlchira(root);
  // Without the plugin, or without Alchira itself, an import of the stylesheet would break the project's build.
  if (mayEdit && isInstalled && plugin.every(({ apply }) => apply)) {
    for (const { apply } of edits) apply?.();
    if (commit(draft))
      return { ...result, changes: draft.changes(), steps: [...edits.filter(({ apply }) => !apply), ...others] };
  }
  const install = { task: "Install Alchira in this project:", lines: ["npm install -D path/to/alchira.tgz"] };
  return { ...result, changes: [], steps: [...(isInstalled ? [] : [install]), ...edits, ...others] };
}

/** The texts that a plugin would scan, but for prose, which may quote a recipe. */
function codeIn(root: string): string[] {
  const { project } = new Workspace({ root, bundler: { outputs: [], include: [], exclude: [] } });
  const paths = project.sourcePaths().filter((path) => !/\.mdx?$/i.test(path));
  return [...paths.map((path) => project.textOf(path)), project.disk.read("angular.json", () => {})].map(
    (it) => it ?? "",
  );
}

function commit(draft: Draft): boolean {
  try {
    draft.commit();
    return true;
  } catch (error) {
    if (error instanceof Refusal || errorCode(error)) return false;
    throw error;
  }
}

function pluginStep({ draft, recipe, names }: Found): Planned[] {
  const { tool, title } = recipe;
  if (!tool) return [];
  const lineOfImport = `import alchira from "alchira/${tool}";`;
  const older = title === "SolidStart" && names.find((name) => /^app\.config\.[jt]s$/.test(name));
  if (older && draft.read(older)?.includes("alchira/vite")) return [];
  if (older) return [{ task: `Add the plugin to ${older}:`, lines: [lineOfImport, "vite: { plugins: [alchira()] }"] }];

  const path = configOf(tool, names);
  const text = path && draft.read(path);
  const edits = text === undefined ? undefined : addPlugin(tool, text);
  if (edits?.length === 0) return [];
  const isCommonJs = /\bmodule\.exports\b/.test(text ?? "");
  const lines = [isCommonJs ? `const alchira = require("alchira/${tool}");` : lineOfImport, usageOf(tool, isCommonJs)];
  // Only these take their settings from elsewhere too, so that a config with nothing but our plugin is enough.
  const mayCreate = !path && ["Astro", "Next.js", "Vite"].includes(title);
  // `require` cannot load Vite's plugin as a function.
  const mayChange = path && edits && !(isCommonJs && tool === "vite");
  const apply = mayCreate
    ? () => draft.write(`${tool}.config.mjs`, newConfig(tool))
    : mayChange
      ? () => draft.edit(path, ...edits)
      : undefined;
  const task = `Add the plugin to ${path ?? `${tool}.config.mjs`}:`;
  return [{ task, lines: tool === "nuxt" ? lines.slice(1) : lines, apply }];
}

function usageOf(tool: Editable, isCommonJs: boolean): string {
  if (tool === "next") return `${isCommonJs ? "module.exports =" : "export default"} alchira(config);`;
  if (tool === "nuxt") return 'modules: ["alchira/nuxt"]';
  return `${tool === "astro" ? "integrations" : "plugins"}: [alchira()]`;
}

function importStep({ draft, recipe, names, holds }: Found): Planned[] {
  const { tool, title, entries } = recipe;
  if (!tool || !entries || holds("virtual:alchira.css")) return [];
  const config = draft.read(configOf(tool, names) ?? "package.json") ?? "";
  const path = findEntry(recipe, config, (it) => draft.read(it));
  const lines = [STYLESHEET_IMPORT];
  if (!path && title === "Vite" && names.includes("index.html"))
    return [
      { task: "Link the stylesheet in index.html:", lines: ['<link rel="stylesheet" href="virtual:alchira.css">'] },
    ];
  if (!path && title === "SvelteKit")
    return [{ task: "Import the stylesheet in the script of src/routes/+layout.svelte:", lines }];
  if (!path) return [{ task: "Import the stylesheet in your entry script or root layout:", lines }];
  // Without a rule for CSS, webpack and Rspack would fail on the import.
  if ((tool === "webpack" || tool === "rspack") && !/css/i.test(config))
    return [{ task: `Give ${title} a rule for CSS, and import the stylesheet in ${path}:`, lines }];
  const apply = (): void => draft.edit(path, stylesheetImport(path, draft.read(path) ?? ""));
  return [{ task: `Import the stylesheet in ${path}:`, lines, apply }];
}

function typesStep({ draft, recipe, names, dependencies, holds }: Found): Planned[] {
  if (recipe.title === "Angular" || !names.some((name) => /^[jt]sconfig\.json$/.test(name))) return [];
  const hasJsx = ["react", "preact", "solid-js"].some((name) => dependencies.has(name));
  const wanted = [...(hasJsx ? ["alchira/jsx"] : []), ...(dependencies.has("svelte") ? ["alchira/svelte"] : [])];
  const lines = wanted.map((name) => `/// <reference types="${name}" />`).filter((line) => !holds(line));
  // Most configs include only the folder of the sources.
  const folder = ["src", "app"].find((name) => names.includes(name));
  const path = folder ? `${folder}/${TYPES_FILE}` : TYPES_FILE;
  const apply = existsSync(join(draft.root, path)) ? undefined : () => draft.write(path, `${lines.join("\n")}\n`);
  return lines.length ? [{ task: `For types, write in ${path}:`, lines, apply }] : [];
}

function runnerSteps({ draft, names, dependencies, holds }: Found): Step[] {
  const steps: Step[] = [];
  if (dependencies.has("jest") && !holds("alchira/jest")) {
    const lines = ['import alchira from "alchira/jest";', "export default alchira(config);"];
    steps.push({ task: "Wrap Jest's config:", lines });
  }
  const preview = ["ts", "tsx", "js", "jsx"].map((it) => `.storybook/preview.${it}`).find((it) => draft.read(it));
  if (preview && !draft.read(preview)?.includes("virtual:alchira.css"))
    steps.push({ task: `For Storybook, import the stylesheet in ${preview}:`, lines: [STYLESHEET_IMPORT] });
  const vitest = names.find((name) => /^vitest\.config\.[cm]?[jt]s$/.test(name));
  if (vitest && !/alchira|vite\.config|getViteConfig|defineVitestConfig/.test(draft.read(vitest) ?? "")) {
    const lines = ['import alchira from "alchira/vite";', "plugins: [alchira()]"];
    steps.push({ task: `Vitest has a config of its own. Add the plugin to ${vitest}:`, lines });
  }
  return steps;
}

/** A broken package.json is npm's to report. */
function readManifest(text = "{}"): { scripts: string; dependencies: Set<string> } {
  try {
    const { scripts, dependencies, devDependencies } = JSON.parse(text.replace(/^\uFEFF/, ""));
    const names = Object.keys({ ...dependencies, ...devDependencies });
    return { scripts: `${Object.values({ ...scripts }).join("\n")}\n`, dependencies: new Set(names) };
  } catch {
    return { scripts: "", dependencies: new Set() };
  }
}

function hasAlchira(folder: string): boolean {
  if (existsSync(join(folder, "node_modules/alchira/package.json"))) return true;
  return dirname(folder) !== folder && hasAlchira(dirname(folder));
}
