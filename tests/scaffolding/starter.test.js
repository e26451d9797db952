import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { computed, launchBrowser, openTab } from "../support/browser.js";
import { alchira, scratch } from "../support/project.js";

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

test("the starter fits every width, passes axe in light and dark, and loads only its own files", async () => {
  const root = scratch();
  alchira(root, "init");
  alchira(root, "build");
  const site = pathToFileURL(join(root, "dist/")).href;
  const tab = await openTab(browser);
  const requests = [];
  tab.on("request", (request) => requests.push(request.url().replace(site, "")));
  await tab.goto(`${site}index.html`);
  expect(requests.filter((url) => url !== "favicon.svg")).toEqual(["index.html", "alchira.css"]);

  for (const width of [320, 375, 768, 1024, 1440]) {
    await tab.setViewportSize({ width, height: 800 });
    expect(await tab.evaluate("document.documentElement.scrollWidth")).toBe(width);
  }
  await tab.evaluate(axe.source);
  const backgrounds = new Set();
  for (const colorScheme of ["light", "dark"]) {
    // With transitions on, axe would measure colours that are still changing.
    await tab.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    backgrounds.add(await computed(tab, "body", "background-color"));
    expect((await tab.evaluate("axe.run({ preload: false })")).violations).toEqual([]);
  }
  expect(backgrounds.size).toBe(2);
});
