import { posix, resolve } from "node:path";
import { projectPath, SETUP_FOLDER } from "../files/paths.ts";
import { hash } from "../link/names.ts";
import { importsMerge, mergeModule } from "../merge/module.ts";
import { TargetFolder } from "../output/target-folder.ts";
import { linkTag } from "../project/rewrite.ts";
import { HTML_HOST } from "../scan/hosts/hosts.ts";
import { MERGE_FILE } from "../scan/language/merge-imports.ts";
import { scan } from "../scan/scan.ts";
import { ASSET_FOLDER } from "../setup/entries.ts";
import { encodePath } from "../style/urls.ts";
import { compileInEngines, type EngineManager } from "./eleventy/engines.ts";
import { shareMergeTable } from "./merge/eleventy.ts";
import type { Options } from "./options.ts";
import { findAssets } from "./shared/assets.ts";
import { PluginSession } from "./shared/plugin-session.ts";
import { failOnErrors, newWarnings } from "./shared/report.ts";
import { forRequire } from "./shared/require.ts";
import { settingsFor } from "./shared/settings.ts";

export type { Options };

interface Events {
  "eleventy.extensionmap": { engineManager: EngineManager };
  "eleventy.before": unknown;
  "eleventy.after": { outputMode: string };
}

interface EleventyConfig {
  pathPrefix?: string;
  directories: { output: string };
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): void;
  addTransform(name: string, transform: (this: { page: { outputPath: unknown } }, content: string) => string): void;
  addWatchTarget(path: string): void;
}

const STYLESHEET = "alchira.css";

/** The Eleventy plugin: `eleventyConfig.addPlugin(alchira)`. It writes `alchira.css`, and links each page to it. */
export default function alchira(eleventyConfig: object, options: Options = {}): void {
  const config = eleventyConfig as EleventyConfig;
  const urlOf = (path: string): string => posix.join("/", config.pathPrefix ?? "", encodePath(path));
  const settings = settingsFor(options, ".", [config.directories.output]);
  const session = new PluginSession(settings, { assetUrl: (path) => urlOf(`${ASSET_FOLDER}/${path}`) });
  const unseen = newWarnings();
  let link: string | undefined;

  // Eleventy knows a changed template only by its relative path.
  for (const path of [SETUP_FOLDER, ...session.project.files.keys()])
    config.addWatchTarget(`./${projectPath(".", session.fileOf(path))}`);

  config.on("eleventy.extensionmap", ({ engineManager }) =>
    compileInEngines(engineManager, (text, file) => session.transform(resolve(file), text)?.code ?? text),
  );

  config.on("eleventy.before", () => {
    session.sync();
    shareMergeTable(session);
    const { diagnostics } = findAssets(session);
    for (const warning of unseen(diagnostics)) console.warn(warning);
    failOnErrors(diagnostics, session.project.root);
    // The dev server patches the page in place, and a browser fetches the stylesheet again only for a new URL.
    link = linkFor(session, `${urlOf(STYLESHEET)}?v=${hash(session.stylesheet())}`);
  });

  config.addTransform("alchira", function (content) {
    const isPage = typeof this.page.outputPath === "string" && /\.html?$/i.test(this.page.outputPath);
    return isPage && link ? withLink(content, link) : content;
  });

  config.on("eleventy.after", ({ outputMode }) => {
    if (outputMode === "fs") write(session, resolve(config.directories.output));
  });
}

/** The URL to link. Undefined if there is no CSS, the config turns links off, or a layout inlines the stylesheet. */
function linkFor(session: PluginSession, url: string): string | undefined {
  const { files, setup, stages } = session.project;
  const { link = true } = setup.config.value;
  const placeholders = [...files.values()].flatMap((file) => stages.linker.file(file).placeholders);
  if (!link || !session.stylesheet() || placeholders.some(({ kind }) => kind === "style")) return undefined;
  return link === true ? url : link;
}

function withLink(page: string, url: string): string {
  // Scan only up to `</head>`: the body may be long, or hold text that looks like template tags.
  const head = /^.*?<\/head\s*>/is.exec(page)?.[0] ?? page;
  const { document } = scan("page.html", head, HTML_HOST);
  if (!document || document.stylesheetLinks.some((href) => href === url || href.includes(STYLESHEET))) return page;
  return page.slice(0, document.headEnd) + linkTag(url) + page.slice(document.headEnd);
}

function write(session: PluginSession, output: string): void {
  const folder = new TargetFolder(output);
  try {
    folder.stage(STYLESHEET, session.stylesheet());
    if (importsMerge(session.project.files.values())) folder.stage(MERGE_FILE, mergeModule(session.project.bundle()));
    for (const path of findAssets(session).found)
      folder.stage(`${ASSET_FOLDER}/${path}`, { copyOf: session.fileOf(path) });
    folder.commit();
  } finally {
    folder.discard();
  }
}

const forCommonJs = forRequire(alchira);

export { forCommonJs as "module.exports" };
