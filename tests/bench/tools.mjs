// How each tool is run on a generated site.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const here = (path) => join(import.meta.dirname, path);
const ALCHIRA = here("../../dist/cli/alchira.cjs");
const TAILWIND = [
  here("node_modules/@tailwindcss/cli/dist/index.mjs"),
  "-i",
  "in.css",
  "-o",
  "dist/out.css",
  "--minify",
];
const UNOCSS = [here("node_modules/@unocss/cli/bin/unocss.mjs"), "src/**/*.html", "-o", "dist/out.css", "--minify"];
const VITE = here("node_modules/vite/bin/vite.js");
const inVite = (folder, ...flags) => ({
  folder,
  css: "dist/out.css",
  args: [VITE, "build", ...flags],
  serve: [VITE, "--host", "127.0.0.1", ...flags],
});

/** `folder` is the spelling of the site that the tool reads, and `css` the stylesheet that it writes. */
export const TOOLS = {
  Alchira: {
    folder: "alchira",
    css: "dist/alchira.css",
    args: [ALCHIRA, "build", "--strict"],
    watch: [ALCHIRA, "watch"],
  },
  "Alchira --css-only": {
    folder: "alchira",
    css: "dist/alchira.css",
    args: [ALCHIRA, "build", "--strict", "--css-only"],
  },
  Tailwind: { folder: "plain", css: "dist/out.css", args: TAILWIND, watch: [...TAILWIND, "--watch=always"] },
  UnoCSS: { folder: "plain", css: "dist/out.css", args: UNOCSS },
  Vue: { folder: "plain", css: "dist/out.css", args: [here("peers/vue.mjs")] },
  "CSS Modules": { folder: "plain", css: "dist/out.css", args: [here("peers/css-modules.mjs")] },
  "Vite with Tailwind": inVite("plain"),
  "Vite with Alchira": inVite("alchira"),
  "Vite alone": { ...inVite("plain", "--config", "bare.config.mjs"), css: undefined },
  Eleventy: { folder: "eleventy", args: [here("node_modules/@11ty/eleventy/cmd.cjs"), "--quiet"] },
  Astro: { folder: "astro", args: [here("node_modules/astro/astro.js"), "build", "--silent"] },
  Floor: { folder: "alchira", args: [here("peers/floor.mjs"), "dist"] },
  // Nothing empties this folder between rounds.
  "Floor, overwriting": { folder: "alchira", args: [here("peers/floor.mjs"), "kept"] },
};

/** Sets the peers up without their resets, as Alchira adds none. */
export function configurePeers(site) {
  const folder = join(site, "plain");
  symlinkSync(here("node_modules"), join(folder, "node_modules"), "junction");
  writeFileSync(
    join(folder, "in.css"),
    `@import "tailwindcss/theme.css";\n@import "tailwindcss/utilities.css" source("./src");\n`,
  );
  writeFileSync(
    join(folder, "uno.config.mjs"),
    `import { presetWind4 } from "unocss";\nexport default { presets: [presetWind4({ preflights: { reset: false } })] };\n`,
  );
}
