import { afterAll, beforeAll, onTestFinished } from "vitest";
import { launchBrowser, openTab } from "../support/browser.js";

/** Gives the function that opens a URL in a tab, which the test's end closes. */
export function useTabs() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());
  return async (url, options) => {
    const tab = await openTab(browser, options);
    onTestFinished(() => tab.close());
    await tab.goto(url);
    return tab;
  };
}

export const panelOf = (tab) => tab.getByRole("dialog", { name: "Alchira inspector" });

/** Clicks an element with the inspector's pointer, opening the inspector if need be. */
export async function pick(tab, selector) {
  const panel = panelOf(tab);
  if (await panel.count()) await panel.getByRole("button", { name: "Pick with the pointer" }).click();
  else await tab.keyboard.press("Alt+i");
  await panel.locator(".summary").waitFor();
  const { x, y } = await tab.locator(selector).first().boundingBox();
  await tab.mouse.click(x + 2, y + 2);
  await panel.getByText("picked.").waitFor();
}

/** What the panel says: the element's line, its loads, and each declaration with its verdict. */
export function shown(tab) {
  return panelOf(tab).evaluate((panel) => {
    const textsOf = (selector, root = panel) => [...root.querySelectorAll(selector)].map((it) => it.textContent);
    const rowOf = (row) =>
      [row.closest(".card").querySelector("h3, h4").textContent, row.className, ...textsOf("code, small", row)].join(
        " | ",
      );
    return {
      tag: textsOf("h2")[0],
      at: textsOf(".summary .line .link, .others .link"),
      loads: textsOf(".chips li"),
      rows: [...panel.querySelectorAll(".card li")].map(rowOf),
    };
  });
}
