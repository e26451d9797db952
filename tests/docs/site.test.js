import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { built } from "../compose/support.js";
import { launchBrowser, openTab } from "../support/browser.js";
import { REPO, readFiles } from "../support/project.js";
import { accessFaults, brokenLinks, DESKTOP, PHONE, serveInSubfolder } from "../support/static-site.js";
import { PAGES } from "./pages.js";

let folder;
let site;
let browser;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "alchira-test-"));
  execFileSync(process.execPath, [join(REPO, "scripts/site.mjs"), folder]);
  site = await serveInSubfolder(folder);
  browser = await launchBrowser();
}, 120_000);
afterAll(async () => {
  await browser.close();
  site.close();
  rmSync(folder, { recursive: true });
});

test("the navigation leads to every page once, marks the current one, and opens on a phone", async () => {
  const tab = await openTab(browser, PHONE);
  await tab.goto(`${site.url}docs/pages.html`);
  const navigation = tab.locator("#menu");
  expect(await navigation.isVisible()).toBe(false);
  await tab.getByRole("button", { name: "Menu" }).click();
  expect(await navigation.locator("[aria-current]:visible").allTextContents()).toEqual(["Components and pages"]);
  const links = await navigation.locator("a").evaluateAll((all) => all.map(({ href }) => href));
  const pages = ["CONTRIBUTING.md", ...PAGES.map(([path]) => path)];
  expect(links.sort()).toEqual(pages.map((path) => site.url + path.replace(/md$/, "html")).sort());
  await tab.close();
});

test("a page that the navigation's list lacks is added under its heading", () => {
  const own = Object.entries(readFiles(join(REPO, "site"))).filter(([path]) => !path.startsWith("dist/"));
  const output = built({ ...Object.fromEntries(own), "src/docs/fresh.md": "# Fresh `ideas`\n" });
  expect(output["index.html"]).toMatch(/href="docs\/fresh.html">\s*Fresh ideas\s*</);
});

test("no link is broken in a subfolder", async () => {
  expect(await brokenLinks(browser, site)).toEqual([]);
});

// Contrast takes most of the time on a long page, and comes from the layout alone.
test("every page passes axe-core on a phone", { timeout: 900_000 }, async () => {
  expect(await accessFaults(browser, site.url, site.pages, { ...PHONE, measuresContrast: false })).toEqual([]);
});

// The pages share one layout, so two of them show what the width and the colours change.
test.each(["light", "dark"])(
  "the layout passes axe-core on a %s desktop",
  { timeout: 180_000 },
  async (colorScheme) => {
    const pages = ["index.html", "docs/themes.html"];
    expect(await accessFaults(browser, site.url, pages, { ...DESKTOP, colorScheme })).toEqual([]);
  },
);
