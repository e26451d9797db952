import { afterAll, beforeAll, expect, test } from "vitest";
import { compile } from "../../../lib/index.ts";
import { computed, launchBrowser } from "../../support/browser.js";
import { openAlchira } from "./pages.js";

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** The computed value on `#it`, which must be the same in both kinds of cascade. */
async function valueIn(source, property) {
  const values = [];
  for (const cascade of ["specificity", "layers"]) {
    const { tab, diagnostics } = await openAlchira(browser, source, { cascade });
    expect(diagnostics).toEqual([]);
    values.push(await computed(tab, "#it", property));
    await tab.close();
  }
  expect(values[1]).toBe(values[0]);
  return values[0];
}

test.each([
  ["~blur-sm +grayscale =invert", "filter", "blur(8px) grayscale(1) invert(1)"],
  ["=translate-x-1 ~translate-y-2", "translate", "4px 8px"],
  ["~leading-6 =text-xs", "line-height", "24px"],
  ["~duration-500 +transition", "transition-duration", "0.5s"],
  ["~border", "border-width", "1px"],
  ["~border-t", "border-width", "1px 0px 0px"],
  ["~border-dashed", "border-width", "0px"],
  ["~border-t ~border-dashed", "border-width", "1px 0px 0px"],
  ["~border-t =border-dashed", "border-width", "1px 0px 0px"],
  ["~border-t +md:border-dashed", "border-top-style", "dashed"],
  ["=border-t-2 ~border-dotted", "border-top-style", "dotted"],
  ["~rounded-ss-none ~rounded-t-lg", "border-radius", "0px 8px 0px 0px"],
  [
    "~bg-radial ~from-white ~via-black ~md:via-none ~to-white",
    "background-image",
    expect.not.stringContaining("rgb(0, 0, 0)"),
  ],
])("%s gives %s: %s", async (classes, property, value) => {
  expect(await valueIn(`<p id="it" class="${classes}">x</p>`, property)).toEqual(value);
});

test.each([
  ["~blur-sm", "~grayscale", "filter", "grayscale(1)"],
  ["~translate-x-4", "~translate-y-1", "translate", "0px 4px"],
  ["~border ~border-dashed", "~border", "border-top-style", "solid"],
  ["~leading-10", "~text-sm", "line-height", "20px"],
  ["~duration-500", "~transition", "transition-duration", "0.15s"],
  ["~ring-4 ~shadow-white", "~shadow-xs", "box-shadow", expect.not.stringMatching(/4px|255/)],
])("%s on a parent does not leak into %s", async (outer, inner, property, value) => {
  expect(await valueIn(`<div class="${outer}"><p id="it" class="${inner}">x</p></div>`, property)).toEqual(value);
});

test("space between children beats a reset by tag name, and loses to a child's class", async () => {
  const list = (classes) => `<div class="~space-y-2"><p id="it" class="${classes}">x</p><p>y</p></div>`;
  const { css, html } = compile(list(""));
  const tab = await browser.newPage();
  await tab.setContent(`<style>p { margin: 0 } ${css}</style>${html}`);
  expect(await computed(tab, "#it", "margin-bottom")).toBe("8px");
  expect(await valueIn(list("~mb-1"), "margin-bottom")).toBe("4px");
});

test("a border style restyles a border that a local style draws", async () => {
  const source = `<p id="it" class="~$box +border-dashed" _$box="border: 2px solid">x</p>`;
  expect(await valueIn(source, "border-top")).toBe("2px dashed rgb(0, 0, 0)");
});

test.each(["group", "~group"])("%s marks a group", async (marker) => {
  const source = `<details open class="${marker}"><p id="it" class="~group-open:italic">x</p></details>`;
  expect(await valueIn(source, "font-style")).toBe("italic");
});

test("an animation brings its keyframes", async () => {
  const { tab } = await openAlchira(
    browser,
    ["spin", "ping", "pulse", "bounce"].map((name) => `<p class="~animate-${name}">x</p>`).join(""),
  );
  expect(await tab.evaluate(() => document.getAnimations().length)).toBe(4);
});

test("utilities work in a shadow root", async () => {
  const { html, css } = compile(`<p id="it" class="~p-4 ~blur-sm ~grayscale">x</p>`);
  const tab = await browser.newPage();
  await tab.setContent(`<div><template shadowrootmode="open"><style>${css}</style>${html}</template></div>`);
  expect(await computed(tab, "#it", "padding")).toBe("16px");
  expect(await computed(tab, "#it", "filter")).toBe("blur(8px) grayscale(1)");
});

test("only the tokens and helper variables in use are emitted", () => {
  const { css } = compile(`<p class="~bg-blue ~flex">x</p>`);
  expect([...css.matchAll(/(--[\w-]+):/g)].map(([, name]) => name).toSorted()).toEqual([
    "---color-blue",
    "---color-blue-500",
  ]);
});
