import { join } from "node:path";
import { build } from "../../lib/index.ts";
import { readFiles, scratch } from "../support/project.js";

/** Builds these files in a folder of their own. `bytes` and `text` hold the output, by path from `dist`. */
export async function built(files, options = {}) {
  const root = scratch(files);
  const { files: written, diagnostics } = await build({ root, ...options });
  const read = (encoding) => (written.length ? readFiles(join(root, "dist"), encoding) : {});
  const problems = diagnostics.map(({ code, path, line, column }) => `${code} ${path}:${line}:${column}`);
  return { root, bytes: read(null), text: read("utf8"), problems, diagnostics };
}

/** Bytes from text of one byte a character. */
export const raw = (text) => Buffer.from(text, "latin1");
