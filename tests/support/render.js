import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect } from "vitest";
import { build } from "../../lib/index.ts";
import { launchBrowser, openTab } from "./browser.js";
import { scratch } from "./project.js";

export const RED = "rgb(255, 0, 0)";
export const GREEN = "rgb(0, 128, 0)";
export const BLUE = "rgb(0, 0, 255)";
export const BLACK = "rgb(0, 0, 0)";

async function openChromium() {
  const browser = await launchBrowser();
  return { tab: await openTab(browser), close: () => browser.close() };
}

/** One browser tab for a test file. `show` builds a project, which must have no error, and opens one of its pages. */
export function useTab(open = openChromium) {
  const view = {
    async show(files, { path = "dist/index.html", ...options } = {}) {
      const root = scratch(files);
      const { diagnostics } = await build({ root, ...options });
      expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      await view.tab.goto(pathToFileURL(join(root, path)).href);
      return view.tab;
    },
  };
  beforeAll(async () => {
    Object.assign(view, await open());
  });
  afterAll(() => view.close?.());
  return view;
}

/** Every computed standard property of each element that a selector matches. */
export function allComputed(tab, selector) {
  return tab.$$eval(selector, (elements) =>
    elements.map((element) => {
      const style = getComputedStyle(element);
      return Object.fromEntries([...style].map((name) => [name, style.getPropertyValue(name)]));
    }),
  );
}
