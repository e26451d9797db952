import axe from "axe-core";
import { beforeAll, describe, expect, test } from "vitest";
import { cascadeExamples } from "../emit/cascade-examples.js";
import { cascadeProperties } from "../properties/cascade-properties.js";
import { COMPONENTS, GALLERY, THEMES } from "../scaffold/components/gallery.js";
import { useTab } from "../support/render.js";
import { openFirefox, openWebKit } from "./support/other-browsers.js";
import { installFromDebian } from "./support/programs.js";

const COMPARED = `position box-sizing color background-color border-top-color border-top-width border-top-style
  border-top-left-radius padding-top padding-left font-size font-weight opacity row-gap`.split(/\s+/);

beforeAll(() => installFromDebian("fonts-dejavu-core"));
const chromium = useTab();

/** Windows, fonts, line breaks and scrollbars differ between browsers, and what moves would be caught half-way. */
const ALIKE = `body { width: 960px; white-space: nowrap }
  *, ::before, ::after {
    font-family: "DejaVu Sans" !important; scrollbar-width: none; animation: none !important; transition: none !important
  }`;

const galleryIn = (theme) => ({
  "src/index.html": GALLERY,
  "alchira/#extends.css": ALIKE,
  "alchira/configure.jsonc": JSON.stringify({ theme }),
});

/** Each specimen's elements, less those that the browser draws by itself, or not at all. */
const SHOWN = "section > div > div > p ~ *, section > div > div > p ~ * :not(option, svg *)";

/** Each element's section, tag, size and computed values. */
function looksOf(tab) {
  const read = (all, names) =>
    all
      .filter((it) => it.checkVisibility({ opacityProperty: true }))
      .map((element) => {
        const style = getComputedStyle(element);
        const { width, height } = element.getBoundingClientRect();
        const values = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)]));
        return { name: `${element.closest("main > section").id} ${element.localName}`, width, height, values };
      });
  return tab.$$eval(SHOWN, read, COMPARED);
}

/** Browsers round differently: `13.3333px` is `13px`, and `oklab(0.50001 0 0)` is `oklab(0.5 0 0)`. */
function isSame(a, b) {
  const [ours, theirs] = [a, b].map((value) => value.split(/(-?[\d.]+(?:e-\d+)?)/));
  const isClose = (part, index) =>
    part === theirs[index] || Math.abs(part - theirs[index]) < (ours[index + 1]?.startsWith("px") ? 0.5 : 0.02);
  return ours.length === theirs.length && ours.every(isClose);
}

/** What axe-core finds in the page, and in each dialog and popover while it is open. */
async function audit() {
  const found = [];
  const check = async (context) => {
    const { violations, passes } = await window.axe.run(context, { resultTypes: ["violations"] });
    found.push(...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)));
    if (!passes.some(({ id }) => id === "color-contrast")) found.push(`No visible text in ${context.id}`);
  };
  await check(document);
  for (const overlay of document.querySelectorAll("dialog, [popover]")) {
    overlay.popover ? overlay.showPopover() : overlay.showModal();
    await check(overlay);
    overlay.popover ? overlay.hidePopover() : overlay.close();
  }
  return found;
}

describe.each([
  ["Firefox", openFirefox],
  ["WebKit", openWebKit],
])("%s", (_name, open) => {
  const view = useTab(open);
  cascadeExamples(view);
  cascadeProperties(view);

  describe.each(THEMES)("the gallery in the %s theme", (theme) => {
    test("computes as in Chromium", async () => {
      const expected = await looksOf(await chromium.show(galleryIn(theme)));
      const actual = await looksOf(await view.show(galleryIn(theme)));
      expect(new Set(actual.map(({ name }) => name.split(" ")[0])).size).toBe(COMPONENTS.length);
      expect(actual.map(({ name }) => name)).toEqual(expected.map(({ name }) => name));
      const differences = expected.flatMap(({ name, values, ...size }, index) => [
        ...COMPARED.filter((it) => !isSame(values[it], actual[index].values[it])).map(
          (it) => `${name} ${it}: ${actual[index].values[it]}, not ${values[it]}`,
        ),
        ...Object.keys(size)
          .filter((it) => Math.abs(size[it] - actual[index][it]) > 2 + size[it] / 10)
          .map((it) => `${name} ${it}: ${Math.round(actual[index][it])}, not ${Math.round(size[it])}`),
      ]);
      expect([...new Set(differences)]).toEqual([]);
    });

    test("passes axe-core, closed and open", async () => {
      const tab = await view.show(galleryIn(theme));
      await tab.evaluate(axe.source);
      expect(await tab.evaluate(audit)).toEqual([]);
    });
  });
});
