import { basename, dirname } from "node:path";
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions, Plugin } from "vite";
import { type PluginSession, STYLESHEET_ID } from "../shared/plugin-session.ts";
import { BuildFailure } from "../shared/report.ts";
import { DroppedSaves } from "./dropped-saves.ts";
import { type Served, stylesheetId } from "./served.ts";

export interface HotContext {
  session: PluginSession;
  served: Served;
  /** Logs new warnings, and throws the errors. */
  check(): void;
}

/** What one edit means, in every environment. */
interface Update {
  /** The edited file needs no update of its own: only its styles changed, or it cannot be compiled. */
  skipsFile: boolean;
  changesStylesheet: boolean;
  failure: BuildFailure | undefined;
}

/** Frameworks narrow the modules of an update down to their own, so the stylesheet is added after they have run. */
export function hotPlugins(context: () => HotContext): Plugin[] {
  /** By timestamp, as the hooks of two edits may interleave. */
  const updates = new Map<number, Update>();
  const droppedSaves = new DroppedSaves();

  const early: Plugin = {
    name: "alchira:edits",
    enforce: "pre",
    hotUpdate: {
      order: "pre",
      async handler(edit) {
        if (this.environment.name !== "client") return;
        if (edit.type === "update" && context().session.mayAffect(edit.file))
          droppedSaves.lookAgainAt(edit.file, edit.server);
        // Waits for an editor that has emptied the file and not yet written it.
        if (edit.type === "update" && context().session.mayRead(edit.file))
          await Promise.resolve(edit.read()).catch(() => {});
        updates.set(edit.timestamp, applyEdit(context(), edit));
        for (const timestamp of [...updates.keys()].slice(0, -1000)) updates.delete(timestamp);
      },
    },
  };

  // Vue's and Astro's plugins compare `edit.read()` with the text that they last saw, so it must be compiled too.
  const reading: Plugin = {
    name: "alchira:read",
    enforce: "pre",
    handleHotUpdate: {
      order: "pre",
      handler(edit) {
        const { session } = context();
        const { read, file } = edit;
        edit.read = async () => session.compileOrKeep(file, await read());
        // Vinxi requests every changed `.css` file as a URL, which fails for `#constants.css` and ends the update.
        if (basename(file).startsWith("#") && session.project.isSetupPath(session.pathOf(file)))
          edit.file = dirname(file);
      },
    },
  };

  const late: Plugin = {
    name: "alchira:hot",
    enforce: "post",
    async hotUpdate(edit) {
      const update = updates.get(edit.timestamp);
      return update && (await modulesFor(update, edit, this.environment, context().session));
    },
  };
  return [early, reading, late];
}

function applyEdit({ session, served, check }: HotContext, { file, type, server }: HotUpdateOptions): Update {
  const path = session.pathOf(file);
  session.refresh(file);
  const changesStylesheet = !served.renewStylesheet();
  try {
    check();
  } catch (failure) {
    if (!(failure instanceof BuildFailure)) throw failure;
    const skipsFile = session.diagnostics().some((it) => it.path === path && it.severity === "error");
    return { skipsFile, changesStylesheet, failure };
  }

  const isSame = session.mayCompile(file) && served.renew(file);
  // Svelte's plugin compares outputs itself, and announces changes to files that only it knows to be stale.
  const skipsFile = isSame && type === "update" && !file.endsWith(".svelte");
  // Announce each stale file as a change of its own, so that its framework updates it in the usual way.
  for (const stale of served.staleFiles()) setImmediate(() => server.watcher.emit("change", stale));
  return { skipsFile, changesStylesheet, failure: undefined };
}

async function modulesFor(
  { skipsFile, changesStylesheet, failure }: Update,
  { file, modules }: HotUpdateOptions,
  environment: DevEnvironment,
  session: PluginSession,
): Promise<EnvironmentModuleNode[]> {
  const { moduleGraph } = environment;
  const stylesheets = [...(moduleGraph.getModulesByFile(stylesheetId(session)) ?? [])];
  const isClient = environment.config.consumer === "client";
  // The error overlay normally comes from the browser's request for the stylesheet. If no page asks for it, throw
  // here.
  if (failure && isClient && !stylesheets.some(({ importers, type }) => importers.size || type === "css"))
    throw failure;

  const kept = skipsFile ? modules.filter(({ id }) => /[?&]raw\b/.test(id ?? "")) : modules;
  if (!skipsFile && !failure) await recompileVue(file, environment);
  if (!changesStylesheet && !skipsFile) return kept;
  if (!isClient) {
    // The next render needs the new rules. The page that is open gets them from the client's update.
    for (const module of stylesheets) moduleGraph.invalidateModule(module);
    return kept;
  }
  if (!file.endsWith(".html")) return [...kept, ...stylesheets];

  // After an edit to an HTML file, Vite reloads the page unless a script is among the updated modules. Changed markup
  // needs that reload. For a change of styles alone, the script below prevents it.
  if (!skipsFile && session.project.files.get(session.pathOf(file))?.scan.document) {
    for (const module of stylesheets) moduleGraph.invalidateModule(module);
    return kept;
  }
  const script = await moduleGraph.ensureEntryFromUrl(`/${STYLESHEET_ID}`);
  script.isSelfAccepting = true;
  return [...new Set([...kept, ...stylesheets, script])];
}

/** After an edit to a `<style>` alone, Vue's plugin would read the component from disk, uncompiled. */
async function recompileVue(file: string, environment: DevEnvironment): Promise<void> {
  const component = file.endsWith(".vue") ? environment.moduleGraph.getModuleById(file) : undefined;
  if (component) await environment.warmupRequest(component.url);
}
