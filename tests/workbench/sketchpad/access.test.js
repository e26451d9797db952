import axe from "axe-core";
import { expect, test } from "vitest";
import { eventually } from "../support.js";
import { hrefOf, SHOP, useBrowser } from "./support.js";

const { open } = useBrowser();
/** One of each thing that a page can show. The flavour's hundreds of tokens would only make axe-core slow. */
const ONE_OF_EACH = {
  ...SHOP,
  "alchira/configure.jsonc": '{ "flavour": false }',
  "alchira/hashrules.jsonc": '{ "md": "@media (width >= 48rem)", "dark": "@media (prefers-color-scheme: dark)" }',
  "alchira/#extends.css": `:root { ---red: red; ---red-1: pink; ---red-2: maroon; ---radius: 4px; ---shadow: 0 1px red;
    ---font-size: 2rem; ---leading: 2; ---ease: linear }`,
  "src/faulty.html": '<sketch $$faulty="+ nope; &-x { top: 0 }" />',
};

async function violationsIn(tab) {
  await tab.evaluate(axe.source);
  // What a frame holds is the user's.
  const { violations } = await tab.evaluate(() => window.axe.run({ iframes: false }));
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id} ${html} ${failureSummary}`),
  );
}

test.each([
  ["light", 1400],
  ["dark", 1400],
  ["light", 420],
])("every page passes axe-core, %s at %i px", async (colorScheme, width) => {
  const { tab } = await open(ONE_OF_EACH, hrefOf("shop$$button"), { colorScheme, viewport: { width, height: 900 } });
  for (const name of ["Markup", "Source", "Used in"]) {
    await tab.getByRole("tab", { name }).click();
    expect(await violationsIn(tab)).toEqual([]);
  }
  for (const [href, title] of [
    [hrefOf("$$faulty"), "$$faulty"],
    [hrefOf("$$nope"), "Not found"],
    ["#/tokens", "Design tokens"],
  ]) {
    await tab.evaluate((hash) => location.assign(hash), href);
    await eventually(() => tab.textContent("h1")).toBe(title);
    expect(await violationsIn(tab)).toEqual([]);
    expect(await tab.$eval("main", (main) => main.scrollWidth - main.clientWidth)).toBe(0);
  }
});

test("the keyboard alone finds a symbol, switches a variant and reads the source", async () => {
  const { tab, styleOf } = await open(SHOP, "#/tokens");
  const press = async (...keys) => {
    for (const key of keys) await tab.keyboard.press(key);
  };
  const tabTo = async (selector) => {
    for (let stop = 0; stop < 30 && !(await tab.locator(`${selector}:focus`).count()); stop++) await press("Tab");
  };
  await press("/");
  await tab.keyboard.type("shop BUTT");
  expect(await tab.textContent("#matches")).toBe("1 result");
  await press("ArrowDown", "Enter");
  await eventually(() => tab.textContent("h1")).toBe("shop$$button");
  expect(new URL(tab.url()).hash).toBe("#/symbol/shop%24%24button");

  await press("Shift+Tab", "Shift+Tab", "Shift+Tab", "Shift+Tab", "Enter");
  expect(await tab.evaluate(() => document.activeElement.id)).toBe("main");
  await tabTo("#variants [type=radio]");
  await press("ArrowRight", "Tab", "Space");
  expect([await styleOf("button", "font-size"), await styleOf("button", "opacity")]).toEqual(["10px", "0.5"]);
  await tabTo("[role=tab]");
  await press("ArrowRight");
  expect(await tab.textContent("#code")).toContain("<sketch shop$$button");

  await tab.goBack();
  await eventually(() => tab.textContent("h1")).toBe("Design tokens");
});

test("in a narrow window the list is a drawer", async () => {
  const { tab } = await open(SHOP, "", { viewport: { width: 420, height: 800 } });
  const link = tab.getByRole("link", { name: "$note" });
  expect(await link.isVisible()).toBe(false);
  await tab.getByRole("button", { name: "Browse" }).click();
  await link.click();
  await eventually(() => tab.textContent("h1")).toBe("$note");
  expect(await link.isVisible()).toBe(false);
});

test("of thousands of symbols only a few are drawn, and each can be reached", async () => {
  const many = Array.from({ length: 3000 }, (_, index) => `<sketch big$$s${index}="top: ${index}px" />`).join("\n");
  const { tab } = await open({ "src/a.html": many });
  const links = tab.locator("#sections a");
  const shown = await links.count();
  expect(shown).toBeLessThan(200);
  await tab.getByRole("button", { name: "Show more" }).click();
  expect(await links.count()).toBe(shown + 100);
  await tab.getByRole("searchbox").fill("s2999");
  await tab.keyboard.press("Enter");
  await eventually(() => tab.textContent("h1")).toBe("big$$s2999");
});
