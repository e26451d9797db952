import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { readFiles } from "../support/project.js";
import { createApp } from "./support/app.js";
import {
  expectFailedBuild,
  expectHotSketch,
  expectHotStyles,
  expectNoReload,
  expectOverlay,
  expectShowcase,
  serveFolder,
  styleOf,
  useBrowser,
} from "./support/pages.js";

const open = useBrowser();
const DEV = "vite --host 127.0.0.1 --port PORT --strictPort";
const APPS = [
  ["plain HTML", ["vite-html"], "index.html"],
  ["React", ["react", "vite-react"], "src/Counter.jsx"],
  ["Vue", ["vite-vue"], "src/Counter.vue"],
  ["Svelte", ["vite-svelte"], "src/Counter.svelte"],
];

test.each(APPS)("builds %s", async (_name, folders) => {
  const app = createApp(...folders);
  await app.build("vite build");
  const tab = await open(await serveFolder(app, "dist"));
  await expectShowcase(tab);
  expect(tab.complaints).toEqual([]);
  await expectFailedBuild(app, "vite build");
});

test.each(APPS)("updates %s in place", async (_name, folders, component) => {
  const app = createApp(...folders);
  const server = await app.serve(DEV);
  const tab = await open(server.url);
  await expectShowcase(tab);
  await expectHotStyles(app, tab, component);
  expect(tab.complaints).toEqual([]);

  await expectOverlay(app, tab, "vite-error-overlay");
  await expectNoReload(tab);
  await expectHotSketch(app, tab);
  app.edit(component, "=pt-2", "=pt-3");
  await styleOf(tab, "#showcase", "padding-top").toBe("12px");
  if (component !== "index.html") await expectNoReload(tab);
  expect(server.output()).not.toMatch(/Failed to (?:run dependency )?scan/);
});

test("a Vue style block stays compiled when only it is edited", async () => {
  const app = createApp("vite-vue");
  const tab = await open((await app.serve(DEV)).url);
  for (const step of [1, 2, 3]) {
    await styleOf(tab, "#applied", "padding-top").toBe(`${step * 4}px`);
    app.edit("src/Counter.vue", `@--apply p-${step}`, `@--apply p-${step + 1}`);
  }
});

test("the source map leads past removed declarations to the author's line", async () => {
  const app = createApp("react", "vite-react");
  app.edit("src/Counter.jsx", '_$tone="', '_$tone="\n\n\n');
  await app.build("vite build --minify false");
  const files = readFiles(join(app.root, "dist"));
  const script = Object.keys(files).find((path) => path.endsWith(".js"));
  const placeIn = (text) => {
    const lines = text.slice(0, text.indexOf("setCount(count + 1)")).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };
  const found = originalPositionFor(new TraceMap(files[`${script}.map`]), placeIn(files[script]));
  expect(found).toMatchObject({ source: "../../src/Counter.jsx", ...placeIn(app.read("src/Counter.jsx")) });
});
