import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build as buildWithVite, preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { migrate } from "../../lib/migrate/migrate.ts";
import { alchira, page, writeFiles } from "../support/project.js";
import { app, differences, tailwindCss, useStyles } from "./support.js";

const stylesOf = useStyles();

/** Builds a site with Tailwind, migrates it, and builds it again with its own script. */
async function compare({ css, body, major = 4, files = {}, packages = [] }) {
  const scripts = { css: "tailwindcss -i src/in.css -o site/out.css --minify" };
  const html = page(body, '<link rel="stylesheet" href="out.css">');
  const all = { "package.json": JSON.stringify({ scripts }), "src/in.css": css, "site/index.html": html, ...files };
  const root = app(all, major, packages);
  // The page's own `@apply` is for the migration. Before it, the stylesheet has that rule.
  const [, own = ""] = /<style>(.*)<\/style>/.exec(body) ?? [];
  writeFiles(root, { "src/in.css": css + own });
  writeFiles(root, { "site/out.css": await tailwindCss(root, "src/in.css", major), "src/in.css": css });
  const before = await stylesOf(join(root, "site/index.html"));
  const { names } = await migrate({ root });
  expect(names.unresolved).toEqual([]);
  const [, ...args] = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).scripts.css.split(" ");
  const { status, stderr } = alchira(root, ...args);
  expect([status, stderr.match(/(?:warning|error) AL.*/g)]).toEqual([0, null]);
  expect(readFileSync(join(root, "site/out.css"), "utf8")).not.toContain("tailwindcss v");
  expect(differences(before, await stylesOf(join(root, "site/index.html"))).slice(0, 20)).toEqual([]);
  return names;
}

const PLUGIN = `module.exports = ({ addBase, addComponents, addUtilities, addVariant, matchUtilities }) => {
  addBase({ "[type=text]": { padding: "7px", "--tw-shadow": "0 0 #0000" } });
  addComponents({ ".list": { color: "teal", maxWidth: "9rem", "& :where(.list > li)": { marginTop: "5px" } } });
  addUtilities({ "@keyframes slim": { to: { width: "1px" } }, ".slims": { animation: "slim 1000s both" } });
  addVariant("flagged", "&[data-flag]");
  matchUtilities({ stroke: (value) => ({ WebkitTextStrokeWidth: value }) }, { values: { thin: "1px" } });
};`;
const WITH_PLUGIN = `<ul class="md:list max-w-none"><li>a</li></ul><ul class="list text-red-700"><li class="mt-1">a</li></ul>
<input type="text" placeholder="a" class="pl-1"><p data-flag class="flagged:stroke-thin slims">a</p>
<style>.boxed { @apply p-3 md:text-red-700; }</style><p class="boxed">a</p>`;

test("Tailwind 4: a theme, variants, utilities, layers and a plugin", async () => {
  const names = await compare({
    files: {
      "src/plugin.cjs": PLUGIN,
      "src/parts/theme.css": `:root { --ink: navy } .night { --ink: gold; --color-brand: olive }
        @theme inline { --color-ink: var(--ink); }`,
    },
    css: `@import "tailwindcss"; @import "./parts/theme.css"; @plugin "./plugin.cjs";
      @source inline("order-{1..3}");
      @custom-variant dark { &:where(.night *) { @slot; } @media (prefers-color-scheme: dark) { @slot; } }
      @custom-variant on (&[data-on]);
      @theme {
        --color-brand: var(--color-sky-700); --text-huge: 3rem; --text-huge--line-height: 1.1; --breakpoint-wide: 60rem;
        --font-sans: Georgia, serif; --font-sans--font-feature-settings: "smcp"; --grid-template-columns-pair: 1fr 2fr;
        --default-ring-width: 3px; --animate-nod: nod 1000s; @keyframes nod { to { rotate: 3deg } }
      }
      @utility loud { @apply chip font-bold; }
      @utility chip { padding: --spacing(3); color: red; @variant dark { color: blue; } }
      @utility container { margin-inline: auto; }
      @utility tabs-* { tab-size: --value(integer); }
      @layer base { * { @apply border-brand; } a:any-link { color: green } }
      @layer components { .card { padding: 1px; @apply px-2 p-4 shadow-md ring-2; } .card:first-child { margin: 9px } }
      .plain { margin: 3px; color: var(--color-rose-300); border-top: 1px solid theme(colors.lime.500) }
      .plain .underline { letter-spacing: 2px }`,
    body: `<div class="card m-1">a</div><div class="plain m-8"><a href="#" class="underline text-ink">a</a></div>
      <div class="night"><p class="text-ink bg-brand dark:p-2" style="outline-color: var(--color-amber-200)">a</p></div>
      <p class="chip pt-1 md:text-huge not-dark:italic bg-brand/50">a</p><p class="p-1 wide:loud max-wide:tabs-3">a</p>
      <div data-on class="group container grid grid-cols-pair"><p class="group-on:ring animate-nod">a</p></div>
      <p id="late">a</p><script>late.className = "order-" + 2;</script>${WITH_PLUGIN}`,
  });
  expect(names.compiled).toBe(7);
});

test("Tailwind 4: daisyUI", async () => {
  await compare({
    packages: ["daisyui"],
    css: '@import "tailwindcss"; @plugin "daisyui" { logs: false; }',
    body: `<div class="card card-border bg-base-200"><div class="card-body"><h2 class="card-title text-primary">a</h2>
      <div class="join"><button class="btn btn-primary btn-sm md:btn-lg join-item">a</button><a class="btn btn-ghost px-1 join-item">a</a></div>
      <ul class="menu"><li><a class="menu-active">a</a></li></ul><input class="toggle" type="checkbox" checked></div></div>`,
  });
});

test("Tailwind 3: its own meanings, a config, layers and a plugin", async () => {
  await compare({
    major: 3,
    files: {
      "src/plugin.cjs": PLUGIN,
      "tailwind.config.cjs": `module.exports = {
        content: ["./site/*.html"], darkMode: "class", safelist: [{ pattern: /^order-[12]$/ }], plugins: [require("./src/plugin.cjs")],
        theme: { container: { center: true }, extend: {
          colors: { brand: { DEFAULT: "rgb(var(--brand) / <alpha-value>)", soft: "#abcdef" } }, screens: { wide: "900px" },
          fontSize: { huge: ["3rem", { lineHeight: "1.1" }] }, spacing: { 18: "5rem" }, maxWidth: { page: "30rem" },
          keyframes: { nod: { to: { opacity: 0 } } }, animation: { nod: "nod 1000s" } } } };`,
    },
    css: `@tailwind base; @tailwind components; @tailwind utilities;
      @layer base { :root { --brand: 1 2 3 } h1 { @apply text-huge; } }
      @layer components {
        .big { @apply btn px-8 font-bold; } .btn { @apply px-4 p-2 shadow text-soft md:px-6; } .dark .btn { color: gold }
      }
      @layer utilities { .text-soft { color: theme("colors.brand.soft") } .dark .text-soft { opacity: .5 } }
      .frame { border-width: 2px } .note { @apply frame italic !important; } @screen wide { .note { padding: 3px } }`,
    body: `<h1 style="--brand: 9 9 9" class="text-brand bg-brand/50">a</h1><button class="big pl-1">a</button><p class="md:btn note">a</p>
      <p class="shadow-sm ring ring-red-500 rounded-sm blur-sm outline-none border bg-black bg-opacity-50">a</p>
      <div class="container flex space-x-2 divide-x *:first:p-18"><i class="flex-shrink-0">a</i><b class="max-w-page"><u>a</u></b></div>
      <p class="bg-gradient-to-r from-sky-500 to-pink-500 rotate-3 translate-x-2 wide:translate-x-4 transition duration-300">a</p>
      <p class="text-sm leading-8 md:text-lg text-soft animate-nod rounded-full before:content-['a']"><small>a</small></p>
      <div data-on class="group"><p class="group-data-[on]:text-blue-500 dark:text-white">a</p></div>
      <table><tr><td>a</td></tr></table><select><option>a</option></select><textarea></textarea><input type="file"><input type="date"><hr>
      <p id="late">a</p><script>late.className = "order-" + 2;</script>${WITH_PLUGIN}`,
  });
});

test("a Vite app whose scripts merge, toggle and look for classes", async () => {
  const main = `import { twMerge } from "tailwind-merge";
    import "./app.css";
    import { tone } from "./tones.js";
    document.querySelector("#a").className = twMerge("px-8 text-red-600 underline", "px-2", tone);
    for (const tag of document.querySelectorAll("p.hidden, [class^='md:']")) tag.classList.toggle("hidden");`;
  const body = (a, b, c) => `<p id="a" class="${a}">a</p><p class="flex-1 ${b}">b</p><p class="md:p-2 ${c}">c</p>`;
  const root = app({
    "vite.config.js": 'import tailwindcss from "@tailwindcss/vite";\n\nexport default { plugins: [tailwindcss()] };\n',
    "index.html": page(body("", "hidden", ""), '<script type="module" src="/src/main.js"></script>'),
    "src/app.css": '@import "tailwindcss";',
    "src/main.js": main,
    "src/tones.js": 'export const tone = "text-blue-600";',
  });
  const expected = app({ "app.css": '@import "tailwindcss";' });
  const atRest = body("underline px-2 text-blue-600", "", "hidden");
  writeFiles(expected, { "index.html": page(atRest, '<link rel="stylesheet" href="out.css">') });
  writeFiles(expected, { "out.css": await tailwindCss(expected, "app.css", 4) });

  await migrate({ root });
  await buildWithVite({ root, logLevel: "silent" });
  const server = await preview({
    root,
    configFile: false,
    preview: { host: "127.0.0.1", port: 0 },
    logLevel: "silent",
  });
  onTestFinished(() => server.close());
  const [before, after] = [await stylesOf(join(expected, "index.html")), await stylesOf(server.resolvedUrls.local[0])];
  expect(differences(before, after)).toEqual([]);
});
