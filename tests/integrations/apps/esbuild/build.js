import alchira from "alchira/esbuild";
import { build, context } from "esbuild";

const options = {
  entryPoints: ["src/counter.js"],
  outdir: "dist",
  bundle: true,
  minify: true,
  sourcemap: true,
  loader: { ".png": "file" },
  logLevel: "info",
  plugins: [alchira()],
};

if (process.argv.includes("--watch")) await (await context(options)).watch();
else await build(options).catch(() => process.exit(1));
