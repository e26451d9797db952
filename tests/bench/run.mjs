// npm run bench -- [part of a row's name]... [--node MAJOR] [--rounds N] [--generator SCRIPT]
// A generator is run as `SCRIPT FOLDER PAGES [--scoped]`, and writes FOLDER/alchira/src and FOLDER/plain/src.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { assertSameBlog, writeBlog } from "./blog.mjs";
import { compareCold, compareRebuild, compareWatch } from "./measure.mjs";
import { assertSameLayout } from "./same-layout.mjs";
import { writeSite } from "./site.mjs";
import { configurePeers } from "./tools.mjs";
import { compareDevStart, compareHotUpdate, turnIntoApp } from "./vite.mjs";

const OURS = ["Alchira", "Alchira --css-only"];
const IN_VITE = ["Vite with Tailwind", "Vite with Alchira"];
const APP = { pages: 500, isApp: true };
const SCOPED = { pages: 1000, scoped: true };
const ROWS = [
  { name: "10 pages", site: { pages: 10 }, tools: ["Tailwind", "UnoCSS", "Floor", "Alchira"] },
  { name: "1,000 pages", site: { pages: 1000 }, tools: ["Tailwind", "UnoCSS", "Floor", ...OURS] },
  { name: "10,000 pages", site: { pages: 10_000 }, tools: ["Tailwind", "Floor", "Floor, overwriting", ...OURS] },
  { name: "A global on each of 1,000", site: { pages: 1000, global: true }, tools: ["Tailwind", ...OURS] },
  { name: "A global on each of 10,000", site: { pages: 10_000, global: true }, tools: ["Tailwind", ...OURS] },
  { name: "Save to CSS", site: { pages: 1000 }, tools: ["Tailwind", "Alchira"], compare: compareWatch },
  { name: "Rebuild with one of 10,000 changed", site: { pages: 10_000 }, tools: ["Alchira"], compare: compareRebuild },
  { name: "Vite build", site: APP, tools: [...IN_VITE, "Vite alone"] },
  { name: "Vite dev start", site: APP, tools: IN_VITE, compare: compareDevStart },
  { name: "Vite hot update", site: APP, tools: IN_VITE, compare: compareHotUpdate },
  { name: "10,000 scoped styles", site: SCOPED, tools: ["CSS Modules", "Vue", "Alchira"] },
  { name: "One body edited among 10,000", site: SCOPED, tools: ["Alchira"], compare: compareWatch, edit: "body" },
  { name: "1,000 posts", site: { posts: 1000 }, tools: ["Eleventy", "Astro", "Alchira"] },
  { name: "1,000 posts with nested lists", site: { posts: 1000, nested: true }, tools: ["Eleventy", "Alchira"] },
  { name: "Growth: 10,000 posts", site: { posts: 10_000 }, tools: ["Alchira"] },
  { name: "Growth: 100,000 scoped styles", site: { pages: 10_000, scoped: true }, tools: ["Alchira"] },
  { name: "Growth: one page of 1,000 styles", site: { pages: 1, cards: 1000, scoped: true }, tools: ["Alchira"] },
  { name: "Growth: one page of 10,000 styles", site: { pages: 1, cards: 10_000, scoped: true }, tools: ["Alchira"] },
];

const options = { node: { type: "string" }, rounds: { type: "string", default: "7" }, generator: { type: "string" } };
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
if (flags.node && flags.node !== process.versions.node.split(".")[0]) {
  const withNode = join(import.meta.dirname, "../../scripts/with-node.mjs");
  const again = [withNode, flags.node, "node", ...process.argv.slice(1)];
  process.exit(spawnSync(process.execPath, again, { stdio: "inherit" }).status ?? 1);
}
const rows = ROWS.filter(({ name }) => !positionals.length || positionals.some((part) => name.includes(part)));
if (!rows.length) throw new Error(`No row has such a name. They are:\n${ROWS.map(({ name }) => name).join("\n")}`);
if (!existsSync(join(import.meta.dirname, "node_modules/@tailwindcss/vite")))
  execSync("npm ci", { cwd: import.meta.dirname, stdio: "inherit" });

async function withSite(shape, use) {
  const site = mkdtempSync(join(tmpdir(), "alchira-bench-"));
  try {
    if (shape.posts) writeBlog(site, shape);
    else if (!flags.generator || shape.cards || shape.global) writeSite(site, shape);
    else execFileSync(process.execPath, [flags.generator, site, shape.pages, ...(shape.scoped ? ["--scoped"] : [])]);
    if (!shape.posts) configurePeers(site);
    if (shape.isApp) turnIntoApp(site);
    return await use(site);
  } finally {
    rmSync(site, { recursive: true, force: true });
  }
}

await withSite({ pages: 10 }, assertSameLayout);
console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0].model}, medians of ${flags.rounds}\n`);
console.log("| Work | Tool | Time | Ratio to the first | Peak memory | CSS, gzipped |\n|---|---|---|---|---|---|");
for (const row of rows) {
  const { name, site: shape, tools, compare = compareCold } = row;
  const results = await withSite(shape, async (site) => {
    const figures = await compare(site, tools, Number(flags.rounds), row);
    if (shape.posts) assertSameBlog(site, tools, shape.posts);
    return figures;
  });
  for (const [tool, { ms, mb, gzip }] of Object.entries(results)) {
    const ratio = (ms / results[tools[0]].ms).toFixed(2);
    console.log(
      `| ${[name, tool, `${Math.round(ms)} ms`, ratio, mb && `${Math.round(mb)} MB`, gzip && `${gzip} B`].join(" | ")} |`,
    );
  }
}
