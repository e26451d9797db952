import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, createLogger, createServer } from "vite";
import { onTestFinished } from "vitest";
import alchira from "../../lib/plugins/vite.ts";
import { page } from "../support/project.js";

export const ENTRY = {
  "package.json": '{ "name": "app", "type": "module" }',
  "index.html": page('<script type="module" src="/src/main.js"></script>'),
  "src/main.js": 'import "virtual:alchira.css";',
};

export function link(root, path, target) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  symlinkSync(join(root, target), join(root, path), "junction");
}

function configFor(root, { options, plugins = [], ...config }, warnings) {
  const customLogger = { ...createLogger("silent"), warn: (message) => warnings.push(message) };
  return {
    root,
    configFile: false,
    logLevel: "silent",
    customLogger,
    plugins: [...plugins, alchira(options)],
    ...config,
  };
}

/** Builds with Vite, in memory. `options` are the plugin's, and the rest is Vite's config. */
export async function viteBuild(root, config = {}) {
  const warnings = [];
  const built = await build(configFor(root, { ...config, build: { write: false, ...config.build } }, warnings));
  // A library has one result for each format.
  const [{ output }] = [built].flat();
  const textOf = (extension) =>
    output.flatMap(({ fileName, code, source }) => (fileName.endsWith(extension) ? (code ?? source) : [])).join("\n");
  const names = output.map(({ fileName }) => fileName);
  return { js: textOf(".js"), css: textOf(".css"), html: textOf(".html"), names, warnings };
}

export async function viteServer(root, config = {}) {
  const warnings = [];
  const server = await createServer(
    configFor(root, { ...config, server: { middlewareMode: true, ws: false, ...config.server } }, warnings),
  );
  onTestFinished(async () => {
    // Closing does not wait for prebundling, which would then fail on a folder that is gone.
    const optimiser = server.environments.client.depsOptimizer;
    await optimiser?.scanProcessing;
    await Promise.allSettled(Object.values(optimiser?.metadata.discovered ?? {}).map(({ processing }) => processing));
    await server.close();
  });
  return Object.assign(server, { warnings });
}
