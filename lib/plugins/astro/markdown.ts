// Astro reads Markdown from disk and renders it before any Vite plugin runs, so it is compiled on its way to the renderer.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { hash } from "../../link/names.ts";
import type { PluginSession } from "../shared/plugin-session.ts";

export const MARKDOWN = /\.(?:md|markdown)$/i;

interface Renderer {
  render(text: string, options?: { fileURL?: URL }): unknown;
}

/** Astro's `markdown.processor`. Versions without that setting always use remark. */
export interface Processor {
  createRenderer(shared: unknown): Renderer | Promise<Renderer>;
}

interface RemarkDocument {
  path?: string;
  value: unknown;
}

interface Remark {
  parser?: (text: string, document: RemarkDocument) => unknown;
}

/** Makes any processor compile what it is given. It is changed in place, as it reads its options from itself. */
export function compileBefore(processor: Processor, session: PluginSession): void {
  const create = processor.createRenderer.bind(processor);
  processor.createRenderer = async (shared) => {
    const renderer = await create(shared);
    return {
      ...renderer,
      render: (text, options) =>
        renderer.render(options?.fileURL ? compile(session, fileURLToPath(options.fileURL), text) : text, options),
    };
  };
  Object.assign(processor, { alchira: cacheKey(session) });
}

/** An item for `markdown.remarkPlugins`. */
export function remarkPlugin(session: PluginSession): [(this: Remark) => void, object] {
  function plugin(this: Remark): void {
    const { parser } = this;
    this.parser = (text, document) => {
      const code = compile(session, document.path ?? "", text);
      document.value = code;
      return parser?.(code, document);
    };
  }
  return [plugin, cacheKey(session)];
}

/** A digest of all that compiling writes into the Markdown files. */
export function markdownInputs({ project }: PluginSession): string {
  const paths = [...project.files.keys()].filter((path) => MARKDOWN.test(path)).sort();
  return hash(JSON.stringify(paths.flatMap((path) => project.edits(path).map(({ text }) => text))));
}

function compile(session: PluginSession, file: string, text: string): string {
  return MARKDOWN.test(file) ? session.compileOrKeep(resolve(file), text) : text;
}

/** Astro keeps rendered collections for as long as their text and the JSON of its config stay the same. */
function cacheKey(session: PluginSession): object {
  return { toJSON: () => markdownInputs(session) };
}
