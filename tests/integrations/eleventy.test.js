import { expect, test } from "vitest";
import { computed } from "../support/browser.js";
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
  expect(app.read("_site/alchira.css")).toContain("(/blog/alchira-assets/src/images/fine%20grain.png)");
  await expectFailedBuild(app, "eleventy");
});

test("serves an edit to a page's style in place, and follows a file outside its input folder", async () => {
  const app = createApp("eleventy");
  app.edit("site/_includes/counter.liquid", ">0<", '><sketch use="~$$badge" /><');
  app.edit("site/posts/first.md", "{{ title }}", '<sketch use="~$$badge" />');
  const { url } = await app.serve("eleventy --serve --port=PORT");
  const tab = await open(`${url}posts/first/`);
  await tab.evaluate(() => Object.assign(window, { neverReloaded: true }));

  const spacing = () => computed(tab, "#note", "word-spacing");
  await app.editUntil(["site/posts/first.md", "word-spacing: 2px", "word-spacing: 3px"], spacing, "3px");
  await expectNoReload(tab);

  const background = () => computed(tab, "#counter", "background-color");
  await app.editUntil(["src/kit.html", "rgb(0, 0, 128)", "rgb(0, 0, 64)"], background, "rgb(0, 0, 64)");
  const badges = async () => (await tab.locator("b").allTextContents()).join();
  await app.editUntil(["src/kit.html", ">New</b>", ">Newer</b>"], badges, "Newer,Newer,Newer");
});
