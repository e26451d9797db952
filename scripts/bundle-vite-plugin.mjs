// Vite loads its config, and so the plugin, at every start. As 400 modules, that would cost more than compiling a
// large app. So a bundle takes the place of the module that tsc wrote, beside its types.
import { build } from "esbuild";
import { COMMON, MODULES } from "./bundle-command.mjs";
import { withOnlyTheTokenizer, withoutUnusedParts } from "./bundle-plugins.mjs";
import { writeNotices } from "./notices.mjs";

const FOLDER = "dist/lib/plugins";

export async function bundleVitePlugin() {
  const { metafile } = await build({
    ...COMMON,
    ...MODULES,
    entryPoints: ["lib/plugins/vite.ts"],
    outdir: FOLDER,
    chunkNames: "vite/[name]-[hash]",
    plugins: [withoutUnusedParts, withOnlyTheTokenizer],
    // Names stay, for stack traces and profiles.
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
  });
  writeNotices(metafile, `${FOLDER}/vite`);
}
