import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { micromark } from "micromark";
import { gfmTable, gfmTableHtml } from "micromark-extension-gfm-table";
import { expect, onTestFinished, test } from "vitest";
import { markdownOf } from "../../lib/render/report/markdown.ts";
import { reportOf } from "../../lib/render/report/page.ts";
import { launchBrowser, openTab } from "../support/browser.js";
import { page, scratch } from "../support/project.js";
import { edited, useRenderer } from "./support.js";

const render = useRenderer();
const MARKUP = "<img src=x onerror=alert(1)>|`@you`";
const PATH = "src/a&b`'.html";

test("the report works by keyboard, passes axe-core, and like the Markdown shows text as text", async () => {
  const text = MARKUP.replace("<", "&lt;");
  const files = {
    [PATH]: page(`<style>p::before { content: "a" }</style><p class="~p-4 ~text-red-600">${text}</p><hr>`),
  };
  const changed = edited(
    files,
    [PATH, '"a"', `"${MARKUP}"`],
    [PATH, "red", "blue"],
    [PATH, "<hr>", `<h2>${text}</h2>`],
  );
  const diff = await render.commit(files, changed, { pictures: 1 });

  const comment = micromark(markdownOf(diff), {
    allowDangerousHtml: true,
    extensions: [gfmTable()],
    htmlExtensions: [gfmTableHtml()],
  });
  expect(comment).toContain(`<td><code>${MARKUP.replace("<", "&lt;").replace(">", "&gt;")}</code></td>`);
  expect(comment.replace(/<code>.*?<\/code>/g, "")).not.toMatch(/img|@you|a&/);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const tab = await openTab(browser);
  const requests = [];
  tab.on("request", (it) => it.url().startsWith("data:") || requests.push(it.url()));
  const url = pathToFileURL(join(scratch({ "index.html": reportOf(diff) }), "index.html")).href;
  await tab.goto(url);
  expect(requests).toEqual([url]);
  expect(await tab.$$eval("img", (all) => all.map((it) => it.naturalWidth))).toEqual([1280, 1280]);
  expect(await tab.textContent("tbody th")).toContain(MARKUP);
  expect(await tab.textContent("h2")).toContain(PATH);

  const split = () => tab.$eval(".before", (it) => getComputedStyle(it).getPropertyValue("--split"));
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 20 && !(await tab.$(`${selector}:focus`)); presses++)
      await tab.keyboard.press("Tab");
  };
  await tabTo("#outlines");
  expect(await tab.isVisible(".after i[data-element]")).toBe(true);
  await tab.keyboard.press("Space");
  expect(await tab.isVisible(".after i[data-element]")).toBe(false);
  await tabTo("figure button");
  await tab.keyboard.press("Enter");
  expect(await split()).toBe("100%");
  await tabTo("input[type=range]");
  await tab.keyboard.press("ArrowLeft");
  expect(await split()).toBe("98%");

  await tab.check("#outlines");
  await tab.evaluate(createRequire(import.meta.url)("axe-core").source);
  for (const [colorScheme, width] of [
    ["light", 1200],
    ["dark", 375],
  ]) {
    await tab.emulateMedia({ colorScheme });
    await tab.setViewportSize({ width, height: 800 });
    const { violations } = await tab.evaluate(() => axe.run());
    expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
    expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});
