import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Refusal } from "../../analysis/refactor/refusal.ts";

export interface Installed {
  folder: string;
  version: string;
  require: NodeJS.Require;
}

/** The packages that run Tailwind. Under pnpm, its own helpers can be found only from one of these. */
const RUNNERS = ["@tailwindcss/vite", "@tailwindcss/postcss", "@tailwindcss/cli"];

/** Where a package is installed, as seen from a folder. Its `exports` may hide its package.json from `require`. */
export function packageFolder(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return realpathSync(folder);
  return dirname(from) === from ? undefined : packageFolder(name, dirname(from));
}

function throughRunners(name: string, from: string): string | undefined {
  const runners = RUNNERS.flatMap((runner) => packageFolder(runner, from) ?? []);
  return [from, ...runners].map((folder) => packageFolder(name, folder)).find(Boolean);
}

export function installedTailwind(from: string): Installed {
  const folder = throughRunners("tailwindcss", from);
  if (!folder) throw new Refusal("Tailwind is not installed here. Install the project's packages, and try again.");
  const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { version: string };
  if (!/^(?:4\.|3\.[3-9])/.test(version))
    throw new Refusal(`This project has Tailwind ${version}. Move it to 3.4 or 4 first.`);
  return { folder, version, require: createRequire(join(folder, "package.json")) };
}

/** A plugin or config of the project's. Tailwind's own loader, where it is installed, also reads TypeScript. */
export async function loadModule(id: string, base: string): Promise<{ path: string; base: string; module: unknown }> {
  const helpers = throughRunners("@tailwindcss/node", base);
  const jiti = helpers && packageFolder("jiti", helpers);
  const from = join(base, "_.js");
  if (jiti) {
    const loader = createRequire(from)(jiti).createJiti(from);
    return { path: id, base, module: await loader.import(id, { default: true }) };
  }
  const path = createRequire(from).resolve(id);
  const loaded = await import(pathToFileURL(path).href);
  return { path, base: dirname(path), module: loaded.default ?? loaded };
}
