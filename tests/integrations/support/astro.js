// What `apps/astro` must do under every version of Astro.
import { join } from "node:path";
import { expect } from "vitest";
import { readFiles } from "../../support/project.js";
import {
  countUp,
  expectFailedBuild,
  expectHotSketch,
  expectHotStyles,
  expectNoReload,
  expectOverlay,
  expectShowcase,
  serveFolder,
  styleOf,
} from "./pages.js";

const POSTS = { markdown: "2px", mdx: "3px", page: "4px" };

async function expectPosts(open, url) {
  for (const [post, spacing] of Object.entries(POSTS)) {
    const tab = await open(`${url}${post}/`);
    await styleOf(tab, "#note", "word-spacing").toBe(spacing);
    await styleOf(tab, "#note", "padding-top").toBe("4px");
    await styleOf(tab, "body", "letter-spacing").toBe("1px");
    await styleOf(tab, "body", "margin-top").toBe("4px");
    expect(await tab.textContent("#badge")).toBe("New");
    expect(await tab.textContent("code")).toBe('class="~flex"');
    await tab.close();
  }
}

async function expectIslands(open, url) {
  const written = await (await fetch(url)).text();
  const tab = await open(url);
  await expectShowcase(tab);
  await styleOf(tab, "#later", "color").toBe("rgb(128, 0, 128)");
  for (const id of ["later", "counter"]) {
    await countUp(tab, `#${id}`);
    expect(written).toContain(`class="${await tab.getAttribute(`#${id}`, "class")}"`);
  }
  expect(tab.complaints).toEqual([]);
  return tab;
}

export async function expectAstroBuild(open, app) {
  await app.build("astro build");
  const url = await serveFolder(app, "dist");
  await expectIslands(open, url);
  await expectPosts(open, url);
  for (const post of Object.keys(POSTS)) expect(app.read(`dist/${post}/index.html`)).not.toContain("<script");

  // Astro has now cached the rendered Markdown, whose text stays the same.
  app.edit("src/kit.html", ">New<", ">Newer<");
  await app.build("astro build");
  const pages = Object.entries(readFiles(join(app.root, "dist"))).filter(([path]) => path.endsWith(".html"));
  expect(pages.map(([, text]) => text.includes(">Newer<"))).toEqual([true, true, true, true]);
  await expectFailedBuild(app, "astro build");
}

export async function expectAstroUpdates(open, app) {
  const { url } = await app.serve("astro dev --host 127.0.0.1 --port PORT");
  await expectPosts(open, url);
  const tab = await expectIslands(open, url);
  await expectHotStyles(app, tab, "src/Counter.jsx");
  app.edit("src/Layout.astro", "letter-spacing: 1px", "letter-spacing: 2px");
  await styleOf(tab, "body", "letter-spacing").toBe("2px");
  await expectNoReload(tab);
  // Astro 7 itself reloads the page once a fault is mended.
  await expectOverlay(app, tab, "vite-error-overlay");
  expect(await (await fetch(url)).text()).toContain("letter-spacing:2px");

  await expectHotSketch(app, tab);
  for (const post of Object.keys(POSTS))
    await expect.poll(async () => (await fetch(url + post)).text()).toContain(">Newer<");
}
