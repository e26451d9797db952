import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../package-root.ts";
import type { Project } from "../../project/project.ts";
import type { Reply } from "../responses.ts";
import { ASSET_ROUTE, Assets } from "./assets.ts";
import { catalogueOf } from "./catalogue.ts";
import { addressOf } from "./protocol.ts";
import { findSubject } from "./subjects.ts";
import { Views } from "./views.ts";

/** The page's own files, which the package's build makes from `ui/` and `browser/`, with their types. */
export const PAGE_FILES: ReadonlyMap<string, string> = new Map([
  ["index.html", "text/html"],
  ["sketchpad.css", "text/css"],
  ["sketchpad.js", "text/javascript"],
]);

export type Routes = (path: string, query: URLSearchParams) => Reply | undefined;

/** The handler for paths below the sketchpad's URL. It follows the project's edits, so make it once and keep it. */
export function sketchpadRoutes(project: Project, assets = new Assets(project)): Routes {
  const views = new Views(project, assets);
  const json = (data: object): Reply => ({ type: "application/json; charset=utf-8", body: JSON.stringify(data) });

  return (path, query) => {
    const file = path || "index.html";
    const type = PAGE_FILES.get(file);
    if (type)
      return { type: `${type}; charset=utf-8`, body: readFileSync(join(packageRoot(), "dist/sketchpad", file)) };
    if (path.startsWith(ASSET_ROUTE)) return assets.reply(path.slice(ASSET_ROUTE.length));
    if (path === "catalogue.json") return json(catalogueOf(project));
    if (path === "tokens.json") return json(views.tokens());
    if (path !== "detail.json") return undefined;
    const address = addressOf(query.get("href") ?? "");
    const subject = address && findSubject(project, address);
    const picked = new Map(new URLSearchParams(query.get("props") ?? ""));
    return subject ? json(views.detail(subject, picked)) : { ...json({}), status: 404 };
  };
}
