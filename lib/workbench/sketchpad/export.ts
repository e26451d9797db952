import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import glob from "fast-glob";
import { hasErrors } from "../../diagnostics/diagnostic.ts";
import { projectPath, UsageError, under } from "../../files/paths.ts";
import { guardTargets } from "../../output/output-guards.ts";
import type { Output } from "../../output/outputs.ts";
import { type Publication, Publisher } from "../../output/publisher.ts";
import { TargetFolder } from "../../output/target-folder.ts";
import { Project } from "../../project/project.ts";
import { Workspace, type WorkspaceOptions } from "../../project/workspace.ts";
import { diskFiles } from "../../setup/disk-files.ts";
import { Assets } from "./assets.ts";
import { type Catalogue, DATA_EVENT } from "./protocol.ts";
import { PAGE_FILES, sketchpadRoutes } from "./routes.ts";

const LIVE = 'data-mode="live"';
const STATIC = 'data-mode="static"';

/** Writes the sketchpad's routes to a folder, as a build writes its output. */
export function exportGuide(
  out: string,
  options: WorkspaceOptions,
): Publication & { target: string; symbolCount: number } {
  const unread = new Project(diskFiles(resolve(options.root ?? ".")), options);
  const target = unread.setup.spell(projectPath(unread.root, out));
  guardGuide(unread, target);
  const exclude = [...(unread.setup.config.value.exclude ?? []), `${glob.escapePath(target)}/**`];
  const workspace = new Workspace({ ...options, config: { exclude } });
  const diagnostics = workspace.diagnostics();
  const { files, symbolCount } = hasErrors(diagnostics) ? { files: [], symbolCount: 0 } : guideFiles(workspace.project);
  const outputs = files.map(([path, body]): [string, Output] => [
    path,
    { path, version: undefined, content: () => body },
  ]);
  return { ...new Publisher(workspace).write(new Map([[target, new Map(outputs)]]), diagnostics), target, symbolCount };
}

function guardGuide(project: Project, target: string): void {
  guardTargets(project, [target]);
  if (project.setup.entries.some((entry) => entry.target === target)) {
    throw new UsageError(`The build writes to "${target}". Choose another folder, such as ${target}/style-guide.`);
  }
  const index = new TargetFolder(resolve(project.root, target)).existing("index.html");
  if (index && !readFileSync(index, "utf8").includes(STATIC)) {
    throw new UsageError(`${under(target, "index.html")} is not a style guide, so it will not be overwritten.`);
  }
}

function guideFiles(project: Project): { files: [path: string, body: string | Buffer][]; symbolCount: number } {
  const assets = new Assets(project);
  const routes = sketchpadRoutes(project, assets);
  const body = (path: string, query = {}) => routes(path, new URLSearchParams(query))?.body;
  const text = (path: string, query = {}): string => String(body(path, query));

  const catalogue = text("catalogue.json");
  const items = (JSON.parse(catalogue) as Catalogue).sections.flatMap(({ groups }) => groups.flatMap((it) => it.items));
  const files = new Map<string, string | Buffer>([...PAGE_FILES.keys()].map((path) => [path, text(path)]));
  files.set("index.html", text("index.html").replace(LIVE, STATIC));
  files.set("catalogue.js", asScript(catalogue)).set("tokens.js", asScript(text("tokens.json")));
  for (const { id, href } of items) files.set(`details/${id}.js`, asScript(text("detail.json", { href })));
  // Only now is it known which files the previews name.
  for (const route of assets.routes()) {
    const content = body(route);
    if (content !== undefined) files.set(route, content);
  }
  return { files: [...files], symbolCount: items.length };
}

/**
 * A page that is opened as a file may load scripts but not fetch. The escapes keep the script ASCII, and leave no
 * Alchira syntax in it for a build that finds the guide among its sources.
 */
function asScript(json: string): string {
  const escapeOf = (found: string): string => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  // An escaped backslash, `<`, `*`, a loader, anything beyond printable ASCII, and the first dash of `var(---gap)`.
  const inert = json.replace(/\\\\|[<*~+=\u007f-\uffff]|(?<=\()-/g, escapeOf);
  return `document.currentScript.dispatchEvent(new CustomEvent("${DATA_EVENT}", { detail: ${inert} }));\n`;
}
