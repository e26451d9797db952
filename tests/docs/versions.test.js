import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { REPO } from "../support/project.js";
import { PAGES } from "./pages.js";

const PACKAGES = {
  Vite: "vite",
  Astro: "astro",
  "Next.js": "next",
  Nuxt: "nuxt",
  Svelte: "svelte",
  SvelteKit: "@sveltejs/kit",
  "React Router": "react-router",
  SolidStart: "@solidjs/start",
  Angular: "@angular/core",
  webpack: "webpack",
  Rspack: "@rspack/core",
  Rollup: "rollup",
  esbuild: "esbuild",
  Eleventy: "@11ty/eleventy",
  Storybook: "storybook",
  Vitest: "vitest",
  Jest: "jest",
};

const APPS = join(REPO, "tests/stacks/apps");
const locks = [
  join(REPO, "tests/integrations/package-lock.json"),
  ...readdirSync(APPS, { recursive: true }).flatMap((path) =>
    path.endsWith("package-lock.json") ? join(APPS, path) : [],
  ),
].map((file) => readFileSync(file, "utf8"));

/** `15.5` for each app that asks for the package itself, and has 15.5.31. */
function testedVersions(name) {
  const versions = locks.flatMap((lock) => {
    const { packages } = JSON.parse(lock);
    const { dependencies, devDependencies } = packages[""];
    return name in { ...dependencies, ...devDependencies } ? packages[`node_modules/${name}`].version : [];
  });
  return new Set(versions.map((version) => version.split(".", 2).join(".")));
}

test.each(Object.entries(PACKAGES))("the manual names the versions of %s that are tested", (tool, name) => {
  const rows = new Map(PAGES).get("docs/integrations.md").split("\n");
  const cell = rows
    .find((row) => row.startsWith(`| [${tool}]`))
    .split("|")
    .at(-2);
  expect(new Set(cell.match(/\d+\.\d+/g))).toEqual(testedVersions(name));
});

test("no lock file names a registry", () => {
  expect(locks.filter((lock) => lock.includes('"resolved"'))).toEqual([]);
});
