// The language server is a bundle of its own: its packages are not installed with ours, and a build never reads them.
import { build } from "esbuild";
import { COMMON, MODULES } from "./bundle-command.mjs";
import { writeNotices } from "./notices.mjs";

const FOLDER = "dist/editor";

export async function bundleServer() {
  const entryPoints = ["lib/editor/server.ts", "lib/editor/checker.ts"];
  const { metafile } = await build({
    ...COMMON,
    ...MODULES,
    entryPoints,
    outdir: FOLDER,
    minify: true,
    metafile: true,
  });
  writeNotices(metafile, FOLDER);
}
