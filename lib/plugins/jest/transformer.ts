// Jest runs one transformer on a file. This one compiles the file, and hands it to the one that the config named.
import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";
import { mergeModule } from "../../merge/module.ts";
import { mayHoldSyntax } from "../../scan/scan.ts";
import { COMMON_JS_STUB } from "../merge/stub.ts";
import type { PluginSession } from "../shared/plugin-session.ts";
import { failOnErrors } from "../shared/report.ts";
import { SCRIPT } from "../shared/scripts.ts";
import type { Settings } from "../shared/settings.ts";
import { sessionFor } from "../webpack/sessions.ts";

export interface TransformerOptions {
  settings: Settings;
  /** The transformer that runs next. There is none for the stubs. */
  next?: { file: string; config: unknown };
}

interface StepOptions {
  configString: string;
  instrument: boolean;
  transformerConfig?: unknown;
}

type Step = (text: string, file: string, options: StepOptions) => unknown;

const STEPS = ["getCacheKey", "getCacheKeyAsync", "process", "processAsync"] as const;

interface Transformer extends Partial<Record<(typeof STEPS)[number], Step>> {
  canInstrument?: boolean | undefined;
  createTransformer?(config: unknown): Transformer | Promise<Transformer>;
}

async function createTransformer({ settings, next }: TransformerOptions): Promise<Transformer> {
  const session = sessionFor(settings);
  if (!next) return forStubs(session);
  const loaded = await load(next.file);
  const inner = (await loaded.createTransformer?.(next.config)) ?? loaded;

  // The cache key is made from the compiled text too, so it follows the sketches that a file inserts.
  const fallback: Step = (text, file, { configString, instrument }) =>
    digest(text, file, configString, `${instrument}`);
  const wrapped: Transformer = { canInstrument: inner.canInstrument };
  for (const name of STEPS) {
    const step = inner[name]?.bind(inner) ?? (name === "getCacheKey" ? fallback : undefined);
    if (step)
      wrapped[name] = (text, file, options) =>
        step(compile(session, file, text), file, { ...options, transformerConfig: next.config });
  }
  return wrapped;
}

async function load(file: string): Promise<Transformer> {
  const module = await import(pathToFileURL(file).href);
  // A CommonJS file that was compiled from a module has a `default` of its own.
  return module.default?.default ?? module.default ?? module;
}

function compile(session: PluginSession, file: string, text: string): string {
  if (!session.mayCompile(file) || !mayHoldSyntax(text)) return text;
  const path = session.pathOf(file);
  session.syncFor(path);
  const compiled = session.transform(file, text);
  if (!compiled) return text;
  failOnErrors(
    session.diagnostics().filter((it) => it.path === path),
    session.project.root,
  );
  if (!SCRIPT.test(file)) return compiled.code;
  // Babel and SWC follow this map, so that a failure names the author's line.
  const map = Buffer.from(JSON.stringify(compiled.map)).toString("base64");
  return `${compiled.code}\n//# sourceMappingURL=data:application/json;base64,${map}`;
}

/** `alchira/merge`, or else the stylesheet as a script, which adds it to the document if the test has one. */
function forStubs(session: PluginSession): Transformer {
  function script(file: string): string {
    session.sync();
    if (file.endsWith(COMMON_JS_STUB))
      return mergeModule(session.project.bundle()).replace(/^export const /m, "exports.");
    failOnErrors(session.diagnostics(), session.project.root);
    const css = JSON.stringify(session.stylesheet());
    return `globalThis.document?.head.append(Object.assign(document.createElement("style"), { textContent: ${css} }));`;
  }
  return { getCacheKey: (_text, file) => digest(script(file)), process: (_text, file) => ({ code: script(file) }) };
}

function digest(...parts: string[]): string {
  return createHash("sha1").update(parts.join("\0")).digest("hex");
}

export default { createTransformer };
