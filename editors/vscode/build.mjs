import { rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { writeNotices } from "../../scripts/notices.mjs";
import { grammarNamed, grammars } from "./syntaxes/grammars.mjs";

process.chdir(import.meta.dirname);
rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.cjs",
  bundle: true,
  minify: true,
  format: "cjs",
  platform: "node",
  target: "node22",
  external: ["vscode"],
  metafile: true,
  logLevel: "warning",
});
writeNotices(metafile, "dist");
for (const name of Object.keys(grammars))
  writeFileSync(`dist/${name}.tmLanguage.json`, JSON.stringify(grammarNamed(name)));
