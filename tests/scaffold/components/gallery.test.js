import axe from "axe-core";
import { describe, expect, test } from "vitest";
import { useTab } from "../../support/render.js";
import { COMPONENTS, GALLERY, THEMES } from "./gallery.js";

const view = useTab();
const SLOW = 240_000;

const showGallery = (theme) =>
  view.show({ "src/index.html": GALLERY, "alchira/configure.jsonc": JSON.stringify({ theme, strict: true }) });

/** What axe-core finds in the page, or in one element of it. */
function audit(tab, element) {
  return tab.evaluate(async (context) => {
    const { violations, passes } = await window.axe.run(context ?? document, { resultTypes: ["violations"] });
    return {
      violations: violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      ),
      checkedContrast: passes.some(({ id }) => id === "color-contrast"),
    };
  }, element);
}

const CLEAN = { violations: [], checkedContrast: true };

describe.each(THEMES)("in the %s theme", (theme) => {
  test("every component and variant passes axe-core, closed and open", { timeout: SLOW }, async () => {
    await view.tab.emulateMedia({ reducedMotion: "reduce" });
    const tab = await showGallery(theme);
    expect(await tab.content()).not.toMatch(/<script|\son[a-z]+=/);
    await tab.evaluate(axe.source);
    expect(await audit(tab)).toEqual(CLEAN);

    const overlays = await tab.$$("dialog, [popover], [role=tooltip]");
    expect(overlays.length).toBeGreaterThan(10);
    for (const overlay of overlays) {
      await overlay.evaluate((it) => {
        if (it.popover) it.showPopover();
        else if (it.showModal) it.showModal();
        else it.previousElementSibling.focus({ focusVisible: true });
      });
      if ((await overlay.getAttribute("role")) === "tooltip") await (await overlay.$("xpath=..")).hover();
      expect(await audit(tab, overlay)).toEqual(CLEAN);
      await overlay.evaluate((it) => (it.popover ? it.hidePopover() : it.close?.()));
    }
  });
});

test("only what shows work in progress moves, and nothing does for those who ask for less motion", async () => {
  const tab = await showGallery("default");
  const moving = () =>
    tab.evaluate(() => [...new Set(document.getAnimations().map(({ effect }) => effect.target.closest("section").id))]);
  await tab.emulateMedia({ reducedMotion: "no-preference" });
  expect((await moving()).sort()).toEqual(["skeleton", "spinner"]);
  await tab.emulateMedia({ reducedMotion: "reduce" });
  expect(await moving()).toEqual([]);
});

test("no component but the tooltip's centring and the sidebar's arrow names a physical side", () => {
  const isPhysical = ({ name }) => /(?:^|-)(?:left|right|top|bottom)(?:-|$)/.test(name);
  const offenders = COMPONENTS.filter(({ rules }) => rules.some(({ properties }) => properties.some(isPhysical)));
  expect(offenders.map(({ short }) => short)).toEqual(["tooltip", "sidebar"]);
});

test("no component holds a colour of its own", () => {
  const values = COMPONENTS.flatMap(({ rules }) => rules.flatMap((rule) => rule.properties.map(({ value }) => value)));
  expect(values.filter((value) => /#[\da-f]{3}|\b(?:rgb|hsl|oklch|black|white)\b/.test(value))).toEqual([]);
});
