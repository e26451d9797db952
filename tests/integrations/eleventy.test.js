import { expect, test } from "vitest";
import { createApp } from "./support/app.js";
import {
  expectFailedBuild,
  expectNoReload,
  expectShowcase,
  serveFolder,
  styleOf,
  useBrowser,
} from "./support/pages.js";

const open = useBrowser();
const POST = "_site/posts/first/index.html";

test("builds pages, layouts and includes, each with its own locals", async () => {
  const app = createApp("eleventy");
  await app.build("eleventy");
  const tab = await open(`${await serveFolder(app, "_site")}posts/first/`);
  await expectShowcase(tab);
  await styleOf(tab, "body", "letter-spacing").toBe("1px");
  await styleOf(tab, "body", "word-spacing").toBe("0px");
  await styleOf(tab, "body", "margin-top").toBe("4px");
  await styleOf(tab, "#note", "word-spacing").toBe("2px");
  expect(await tab.textContent("code")).toBe('class="~flex"');

  await app.build("eleventy --pathprefix=/blog/");
  expect(app.read(POST)).toContain('href="/blog/alchira.css?v=');
  expect(app.read("_site/alchira.css")).toContain('("/blog/alchira-assets/src/images/fine%20grain.png")');
  await expectFailedBuild(app, "eleventy");
});

test("serves an edit to a page's style in place, and follows a file outside its input folder", async () => {
  const app = createApp("eleventy");
  app.edit("site/_includes/counter.liquid", ">0<", '><sketch use="~$$badge" /><');
  app.edit("site/posts/first.md", "{{ title }}", '<sketch use="~$$badge" />');
  const { url, untilWatched } = await app.serve("eleventy --serve --port=PORT", { logsWatches: true });
  async function save(path, from, to) {
    await untilWatched(path);
    app.edit(path, from, to);
  }
  const tab = await open(`${url}posts/first/`);
  await tab.evaluate(() => Object.assign(window, { neverReloaded: true }));

  await save("site/posts/first.md", "word-spacing: 2px", "word-spacing: 3px");
  await styleOf(tab, "#note", "word-spacing").toBe("3px");
  await expectNoReload(tab);

  await save("src/kit.html", "rgb(0, 0, 128)", "rgb(0, 0, 64)");
  await styleOf(tab, "#counter", "background-color").toBe("rgb(0, 0, 64)");
  await save("src/kit.html", ">New</b>", ">Newer</b>");
  await expect.poll(() => tab.locator("b").allTextContents()).toEqual(["Newer", "Newer", "Newer"]);
});
