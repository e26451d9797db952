// What every framework that renders on a server must do with the showcase.
import { expect } from "vitest";
import { countUp, expectHotSketch, expectHotStyles, expectShowcase } from "../../integrations/support/pages.js";

/** Opens a page, whose classes must be the same from the server as after hydration. */
export async function openHydrated(open, url) {
  const tab = await open(url);
  await expectShowcase(tab);
  await countUp(tab);
  const written = await (await fetch(url, { headers: { accept: "text/html" } })).text();
  expect(written).toContain(await tab.getAttribute("#counter", "class"));
  expect(tab.complaints).toEqual([]);
  return tab;
}

export async function expectUpdates(app, tab, component) {
  await expectHotStyles(app, tab, component);
  await expectHotSketch(app, tab);
}
