// How to tell each tool, and what it needs. docs/integrations.md has the same recipes for people.
import type { Editable } from "../bundler-config.ts";

export const STYLESHEET_IMPORT = 'import "virtual:alchira.css";';

export interface Recipe {
  title: string;
  /** The dependency that gives it away. */
  package: string;
  /** Projects also install these for other ends, so they count only with their config or in a script. */
  isAmbiguous?: true;
  /** The tool whose config takes the plugin. Without one, only `lines` are shown. */
  tool?: Editable;
  /** Where the stylesheet is imported, best first and without extensions. Absent if no import is needed. */
  entries?: string[];
  /** What is always left to do by hand, unless one of the project's files already holds `sign`. */
  byHand?: { sign: string; task: string; lines: string[] };
}

const inAppOrSource = (...paths: string[]): string[] => paths.flatMap((path) => [path, `src/${path}`]);
const MAIN = ["src/main", "src/index"];

/** A framework comes before the bundler that it runs. */
export const RECIPES: readonly Recipe[] = [
  { title: "Nuxt", package: "nuxt", tool: "nuxt" },
  { title: "Astro", package: "astro", tool: "astro" },
  { title: "Next.js", package: "next", tool: "next", entries: inAppOrSource("app/layout", "pages/_app") },
  {
    title: "Angular",
    package: "@angular/cli",
    byHand: {
      sign: "alchira.css",
      task: 'Add "generated/alchira.css" to styles in angular.json, have Git ignore generated, and run:',
      lines: [
        "alchira build src --css-only --out generated   # before ng build",
        "alchira watch src --css-only --out generated   # beside ng serve",
      ],
    },
  },
  {
    title: "SvelteKit",
    package: "@sveltejs/kit",
    tool: "vite",
    entries: ["src/routes/+layout"],
    byHand: {
      sign: "alchira/svelte",
      task: "For svelte-check and the editor, put the preprocessor first in Svelte's settings:",
      lines: ['import preprocessor from "alchira/svelte";', "preprocess: [preprocessor()]"],
    },
  },
  { title: "React Router", package: "@react-router/dev", tool: "vite", entries: ["app/root"] },
  { title: "SolidStart", package: "@solidjs/start", tool: "vite", entries: ["src/app"] },
  {
    title: "Eleventy",
    package: "@11ty/eleventy",
    byHand: {
      sign: "alchira/eleventy",
      task: "Add the plugin to Eleventy's config:",
      lines: ['import alchira from "alchira/eleventy";', "eleventyConfig.addPlugin(alchira);"],
    },
  },
  { title: "Vite", package: "vite", isAmbiguous: true, tool: "vite", entries: MAIN },
  { title: "Rspack", package: "@rspack/core", isAmbiguous: true, tool: "rspack", entries: MAIN.toReversed() },
  { title: "webpack", package: "webpack", isAmbiguous: true, tool: "webpack", entries: MAIN.toReversed() },
  {
    title: "Rollup",
    package: "rollup",
    isAmbiguous: true,
    tool: "rollup",
    byHand: {
      sign: "alchira.css",
      task: "Rollup writes the stylesheet as the asset alchira.css. Link it from your page:",
      lines: ['<link rel="stylesheet" href="alchira.css">'],
    },
  },
  {
    title: "esbuild",
    package: "esbuild",
    isAmbiguous: true,
    byHand: {
      sign: "alchira/esbuild",
      task: "Put the plugin first in esbuild's options, and import the stylesheet in your entry script:",
      lines: ['import alchira from "alchira/esbuild";', "plugins: [alchira()]", STYLESHEET_IMPORT],
    },
  },
];

/** Files that mark a server or generator whose templates no bundler reads. */
export const SERVERS: readonly [file: string, title: string][] = [
  ["manage.py", "Django"],
  ["artisan", "Laravel"],
  ["config.ru", "Rails"],
  ["hugo.toml", "Hugo"],
  ["_config.yml", "Jekyll"],
];
