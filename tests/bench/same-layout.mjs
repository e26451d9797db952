import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser, openTab } from "../support/browser.js";
import { pagesIn, runCold } from "./measure.mjs";

/** Throws unless sample pages put every element in the same box under both tools, so that they did the same work. */
export async function assertSameLayout(site) {
  for (const name of ["Alchira", "Tailwind"]) runCold(site, name);
  const browser = await launchBrowser();
  try {
    const tab = await openTab(browser);
    const boxes = async (page, stylesheet) => {
      await tab.goto(pathToFileURL(page).href);
      if (stylesheet) await tab.addStyleTag({ path: stylesheet });
      return tab.$$eval("body *", (all) => all.map((it) => it.getBoundingClientRect().toJSON()));
    };
    for (const page of pagesIn(join(site, "plain/src")).slice(0, 5)) {
      const theirs = await boxes(join(site, "plain/src", page), join(site, "plain/dist/out.css"));
      assert.deepEqual(await boxes(join(site, "alchira/dist", page)), theirs, `${page} is laid out differently`);
      assert.notDeepEqual(await boxes(join(site, "plain/src", page)), theirs, `${page} is not styled at all`);
    }
  } finally {
    await browser.close();
  }
}
