import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, OnStartResult, PartialMessage, Plugin } from "esbuild";
import type { Diagnostic, Location } from "../diagnostics/diagnostic.ts";
import { Lines } from "../diagnostics/lines.ts";
import { mergeModule } from "../merge/module.ts";
import { MERGE_FILE, MERGE_ID } from "../scan/language/merge-imports.ts";
import { MissedSaves } from "./esbuild/missed-saves.ts";
import type { Options } from "./options.ts";
import { textOf } from "./outside/packages.ts";
import { undecodedUrl } from "./shared/assets.ts";
import { sourceFolders, watchedFiles } from "./shared/dependencies.ts";
import { PluginSession, STYLESHEET_ID } from "./shared/plugin-session.ts";
import { BuildFailure } from "./shared/report.ts";
import { forRequire } from "./shared/require.ts";
import type { Rewritten } from "./shared/rewrite.ts";
import { languageOf, SCRIPT } from "./shared/scripts.ts";
import { settingsFor } from "./shared/settings.ts";

export type { Options };

const NAMESPACE = "virtual";

/** The esbuild plugin. Import `virtual:alchira.css` once for the stylesheet. */
export default function alchira(options: Options = {}): Plugin {
  return {
    name: "alchira",
    setup(build) {
      const { absWorkingDir = ".", outdir, outfile, alias } = build.initialOptions;
      const outputs = [outdir, outfile, outfile?.replace(/\.\w+$/, ".css")];
      const session = new PluginSession(settingsFor(options, absWorkingDir, outputs, alias));
      const missedSaves = new MissedSaves();
      let hasWatchList = false;
      let atStart: Diagnostic[] = [];
      /** How many of the adopted modules the stylesheet has the styles of. */
      let styled = Number.POSITIVE_INFINITY;

      build.onStart(() => {
        missedSaves.startBuild(watchedFiles(session));
        session.sync();
        hasWatchList = false;
        atStart = session.diagnostics();
        return messagesOf(session, atStart);
      });
      build.onEnd(() => {
        missedSaves.endBuild();
        const { outside } = session;
        const known = new Set(atStart.map(({ path }) => path));
        const found = session.diagnostics().filter(({ path }) => !known.has(path));
        return messagesOf(session, [...found, ...outside.lateNotices(outside.adopted.slice(styled))]);
      });
      build.onDispose(() => missedSaves.clearSignal());

      /** The files to watch. esbuild takes them only from `onLoad`, so the first load of each build returns them. */
      function watchList(): OnLoadResult {
        if (hasWatchList) return {};
        hasWatchList = true;
        return {
          watchFiles: [...watchedFiles(session), missedSaves.signalFile],
          watchDirs: sourceFolders(session).map((it) => session.fileOf(it)),
        };
      }

      build.onResolve({ filter: new RegExp(`^${STYLESHEET_ID}$`) }, () => ({
        path: "alchira.css",
        namespace: NAMESPACE,
      }));
      build.onLoad({ filter: /^alchira\.css$/, namespace: NAMESPACE }, () => {
        styled = session.outside.adopted.length;
        const contents = session.stylesheet((path) => undecodedUrl(`./${path}`));
        return { contents, loader: "css", resolveDir: session.project.root, ...watchList() };
      });
      build.onResolve({ filter: new RegExp(`^${MERGE_ID}$`) }, () => ({ path: MERGE_FILE, namespace: NAMESPACE }));
      build.onLoad({ filter: /^alchira-merge\.js$/, namespace: NAMESPACE }, () => ({
        contents: mergeModule(session.project.bundle()),
        ...watchList(),
      }));
      build.onLoad({ filter: /\./, namespace: "file" }, async (args) => ({
        ...(await load(session, args, build.initialOptions)),
        ...watchList(),
      }));
    },
  };
}

/** Only one plugin can load a file, so those that need another compiler are left to its plugin. */
async function load(session: PluginSession, { path, suffix }: OnLoadArgs, build: BuildOptions): Promise<OnLoadResult> {
  const configured = build.loader?.[extname(path)];
  const isCode = SCRIPT.test(path) || path.endsWith(".css");
  const isMarkup = configured === "text" && !suffix;
  const source = session.pathOf(path);
  const isUnknown = !session.workspace.sources.has(source) && session.mayCompile(path);
  if (!(isMarkup || (isCode && !suffix)) || !(session.project.files.has(source) || isUnknown)) return {};
  try {
    const compiled = session.transform(path, await readFile(path, "utf8"));
    if (!compiled) return {};
    const language = path.endsWith(".module.css") ? "default" : (configured ?? (languageOf(path) as Loader));
    return {
      contents: compiled.code + (build.sourcemap && !isMarkup ? mapComment(compiled, path) : ""),
      loader: language,
    };
  } catch (error) {
    if (!(error instanceof BuildFailure)) throw error;
    // `onStart` or `onEnd` reports this error.
    return { contents: "", loader: "empty" };
  }
}

function mapComment({ map }: Rewritten, file: string): string {
  const comment = `# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
  return file.endsWith(".css") ? `\n/*${comment} */` : `\n//${comment}`;
}

function messagesOf(session: PluginSession, diagnostics: readonly Diagnostic[]): OnStartResult {
  const known = session.project.lines();
  const lines = (path: string): Lines =>
    known(path).text ? known(path) : new Lines(textOf(session.fileOf(path)) ?? "");
  function locationOf({ path, line, column, endLine, endColumn }: Location): PartialMessage["location"] {
    const { text } = lines(path);
    const lineText = text.slice(lines(path).start(line), lines(path).start(line + 1)).trimEnd();
    const bytesBefore = (index: number): number => Buffer.byteLength(lineText.slice(0, index - 1));
    const length = bytesBefore(endLine === line ? endColumn : Number.POSITIVE_INFINITY) - bytesBefore(column);
    return { file: session.fileOf(path), line, column: bytesBefore(column), length, lineText };
  }

  const messageOf = (diagnostic: Diagnostic): PartialMessage => ({
    text: `${diagnostic.code}: ${diagnostic.message}`,
    location: locationOf(diagnostic),
    notes: [
      ...diagnostic.notes.map((note) => ({ text: note.message, location: locationOf(note) })),
      ...(diagnostic.help ? [{ text: diagnostic.help }] : []),
    ],
  });
  const having = (severity: string): PartialMessage[] =>
    diagnostics.filter((it) => it.severity === severity).map(messageOf);
  return { errors: having("error"), warnings: having("warning") };
}

const forCommonJs = forRequire(alchira);

export { forCommonJs as "module.exports" };
