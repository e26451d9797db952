import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { SETUP_FOLDER } from "../../files/paths.ts";
import { hash } from "../../link/names.ts";
import { mergeModule } from "../../merge/module.ts";
import { mayHoldSyntax } from "../../scan/scan.ts";
import { mergeStubFile } from "../merge/stub.ts";
import { undecodedUrl } from "../shared/assets.ts";
import { sourceTrees, watchedFiles } from "../shared/dependencies.ts";
import type { PluginSession } from "../shared/plugin-session.ts";
import { BuildFailure, failOnErrors, renderAll } from "../shared/report.ts";
import type { SourceMap } from "../shared/rewrite.ts";
import type { Settings } from "../shared/settings.ts";
import { signalWhenStale } from "./late-saves.ts";
import { sessionFor } from "./sessions.ts";

export interface LoaderOptions {
  settings: Settings;
  /** True under Turbopack, which has no plugins, so the loader must read the disk and report diagnostics itself. */
  standsAlone: boolean;
}

interface Context {
  resourcePath: string;
  sourceMap?: boolean;
  loaders: { path: string; options?: unknown }[];
  _module?: { loaders?: { options?: unknown }[] };
  getOptions(): LoaderOptions;
  cacheable(flag: boolean): void;
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: null, content: string | Buffer, map?: SourceMap): void;
}

/** Bytes in, so that whatever is not changed goes out as it came. */
export const raw = true;

/** The loader for webpack, Rspack and Turbopack. Any number of processes give the same results. */
export default function loader(this: Context, content: Buffer, map?: SourceMap): void {
  const session = sessionFor(this.getOptions().settings);
  keepTemplateLoader(this);
  if (session.pathOf(this.resourcePath) === session.pathOf(session.stylesheetFile)) {
    this.callback(null, stylesheet(this, session));
    return;
  }
  if (session.pathOf(this.resourcePath) === session.pathOf(mergeStubFile(session))) {
    this.callback(null, merge(this, session));
    return;
  }
  const text = isUtf8(content) && session.mayCompile(this.resourcePath) ? content.toString() : "";
  const compiled = mayHoldSyntax(text) ? source(this, session, text) : undefined;
  if (compiled) this.callback(null, compiled.code, this.sourceMap === false ? undefined : compiled.map);
  else this.callback(null, content, map);
}

function stylesheet(context: Context, session: PluginSession): string {
  const { standsAlone } = context.getOptions();
  if (standsAlone) session.sync();
  dependOn(context, session, undefined);
  if (!standsAlone) return session.stylesheet();
  followLateSaves(
    context,
    session,
    () => session.sync(),
    () => stylesheetState(session),
  );
  const diagnostics = session.diagnostics();
  for (const warning of renderAll(diagnostics, "warning")) context.emitWarning(new BuildFailure(warning));
  failOnErrors(diagnostics, session.project.root);
  return session.stylesheet((path) => undecodedUrl(`../${path}`));
}

function merge(context: Context, session: PluginSession): string {
  const text = (): string => mergeModule(session.project.bundle());
  if (context.getOptions().standsAlone) {
    session.sync();
    followLateSaves(context, session, () => session.sync(), text);
  }
  dependOn(context, session, undefined);
  return text();
}

function source(context: Context, session: PluginSession, text: string): ReturnType<PluginSession["transform"]> {
  const path = session.pathOf(context.resourcePath);
  if (context.getOptions().standsAlone) {
    session.syncFor(path);
    followLateSaves(
      context,
      session,
      () => session.syncFor(path),
      () => JSON.stringify(session.project.edits(path)),
    );
  }
  try {
    const compiled = session.transform(context.resourcePath, text);
    // Another process may make the stylesheet, and cannot know of a module that only Turbopack found.
    if (context.getOptions().standsAlone && session.outside.adopted.includes(path))
      for (const warning of renderAll(session.outside.lateNotices([path]), "warning"))
        context.emitWarning(new BuildFailure(warning));
    return compiled;
  } finally {
    dependOn(context, session, session.sourceDependencies(path));
    // From a cache, the module would not be adopted again.
    if (!context.getOptions().standsAlone && session.outside.adopted.includes(path)) context.cacheable(false);
  }
}

/** The stylesheet, or the errors that stand in for it. */
function stylesheetState(session: PluginSession): string {
  return renderAll(session.diagnostics(), "error").join() || session.stylesheet();
}

/** Has a dev server run the loader again, if catching up with the disk soon changes the `state` behind its result. */
function followLateSaves(context: Context, session: PluginSession, catchUp: () => void, state: () => string): void {
  if (process.env.NODE_ENV === "production") return;
  const given = hash(state());
  const signalFile = signalWhenStale(session, context.resourcePath, () => {
    catchUp();
    return hash(state()) !== given;
  });
  context.addDependency(signalFile);
}

/** Tells the bundler's cache and watcher what a result depends on: `paths`, or every source if that is undefined. */
function dependOn(context: Context, session: PluginSession, paths: string[] | undefined): void {
  const { standsAlone } = context.getOptions();
  for (const file of watchedFiles(session, paths)) context.addDependency(file);

  const setupFolder = session.fileOf(SETUP_FOLDER);
  if (existsSync(setupFolder)) context.addContextDependency(setupFolder);
  else if (standsAlone) for (const path of session.setupPaths()) context.addDependency(session.fileOf(path));
  else context.addMissingDependency(setupFolder);

  if (paths) return;
  // A file that is yet to be made counts too.
  for (const folder of sourceTrees(session)) context.addContextDependency(session.fileOf(folder));
  if (!standsAlone) context.cacheable(false);
}

/** html-webpack-plugin's loader does nothing if a template has another loader, such as ours, unless it is forced to. */
function keepTemplateLoader({ loaders, _module }: Context): void {
  const [first] = loaders;
  if (loaders.length !== 2 || !first || !/html-webpack-plugin[\\/]lib[\\/]loader\.js$/.test(first.path)) return;
  // Rspack reads a loader's options from the first list, and webpack from the second.
  for (const item of [first, _module?.loaders?.[0]]) if (item) item.options = { force: true };
}
