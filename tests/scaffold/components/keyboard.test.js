import { expect, test } from "vitest";
import { computed } from "../../support/browser.js";
import { page } from "../../support/project.js";
import { useTab } from "../../support/render.js";
import { COMPONENTS } from "./gallery.js";

const view = useTab();

const show = (...names) =>
  view.show({ "src/index.html": page(names.map((name) => `<sketch use="~ui$$${name}" />`).join("\n")) });

async function press(...keys) {
  for (const key of keys) await view.tab.keyboard.press(key);
}

const focused = () => view.tab.evaluate(() => document.activeElement.textContent.trim());

test("a modal opens, takes the focus, submits, and gives the focus back", async () => {
  const tab = await show("modal");
  await press("Tab", "Enter");
  expect(await tab.isVisible("dialog:modal input:focus")).toBe(true);
  await press("Escape");
  expect(await tab.isVisible("dialog")).toBe(false);
  expect(await focused()).toBe("Rename project");
  await press("Enter", "Tab", "Enter");
  expect(await tab.isVisible("dialog")).toBe(false);
  await press("Enter", "a", "Enter");
  expect(await tab.$eval("dialog", ({ open, returnValue }) => [open, returnValue])).toEqual([false, "rename"]);
});

test("a dialog opens on its safe answer", async () => {
  const tab = await show("dialog");
  await press("Tab", "Enter");
  expect(await focused()).toBe("Keep");
  await press("Enter");
  expect(await tab.isVisible("dialog")).toBe(false);
});

test("a dropdown opens below its button, and Escape closes it", async () => {
  const tab = await show("dropdown");
  await tab.emulateMedia({ reducedMotion: "reduce" });
  expect(await tab.isVisible("ul")).toBe(false);
  await press("Tab", "Space", "Tab");
  expect(await focused()).toBe("Edit");
  const [button, menu] = [await tab.locator("body > button").boundingBox(), await tab.locator("ul").boundingBox()];
  expect([menu.x, menu.y]).toEqual([button.x, button.y + button.height + 4]);
  await press("Escape");
  expect(await tab.isVisible("ul")).toBe(false);
  expect(await focused()).toBe("Options");
});

test("a toast stays until it is dismissed", async () => {
  const tab = await show("toast");
  await press("Tab", "Enter", "Tab");
  expect(await tab.isVisible("[role=status]")).toBe(true);
  await press("Enter");
  expect(await tab.isVisible("[role=status]")).toBe(false);
});

test("the arrow keys move between tabs, and one panel shows", async () => {
  const tab = await show("tabs");
  const shown = () => tab.locator("section:visible").allTextContents();
  expect(await shown()).toEqual(["Three items, shipped on Monday."]);
  await press("Tab", "ArrowRight", "ArrowRight");
  expect(await shown()).toEqual(["Paid in full by card."]);
  expect(await computed(tab, "label:has(:checked)", "outline-style")).toBe("solid");
});

test("a tooltip shows while its button has the focus", async () => {
  const tab = await show("tooltip", "link");
  // Some builds of Chromium start with the pointer over the top left corner.
  await tab.mouse.move(900, 600);
  expect(await tab.isVisible("[role=tooltip]")).toBe(false);
  await press("Tab");
  expect(await tab.isVisible("[role=tooltip]")).toBe(true);
  await press("Tab");
  expect(await tab.isVisible("[role=tooltip]")).toBe(false);
});

test("a sidebar's group folds", async () => {
  const tab = await show("sidebar");
  await press("Tab", "Tab", "Tab", "Enter");
  expect(await tab.isVisible("text=Billing")).toBe(false);
});

test("a carousel moves to its next slide", async () => {
  const tab = await show("carousel");
  await press("Tab", "ArrowRight");
  await expect.poll(() => tab.$eval("[tabindex]", (it) => it.scrollLeft), { timeout: 20_000 }).toBe(400);
});

test.each([
  ["checkbox", "Space", "visibility"],
  ["radio", "ArrowDown", "visibility"],
  ["switch", "Space", "inset-inline-start"],
])("a %s shows its new state after %s, in forced colours too", async (name, key, property) => {
  const tab = await show(name);
  await tab.emulateMedia({ reducedMotion: "reduce", forcedColors: "active" });
  const mark = (of) => computed(tab, "input", of, "::before");
  const before = await mark(property);
  expect(await mark("background-color")).not.toBe(await computed(tab, "input", "background-color"));
  await press("Tab", key);
  expect(await tab.isChecked("input")).toBe(false);
  expect(await mark(property)).not.toBe(before);
  await tab.emulateMedia({ forcedColors: "none" });
});

test.each([
  ["slider", "ArrowRight", "61"],
  ["select", "ArrowDown", "Americas"],
  ["date-picker", "ArrowUp", "2030-04-14"],
  ["input", "a", "a"],
])("the %s answers to %s", async (name, key, value) => {
  const tab = await show(name);
  await press("Tab", key);
  expect(await tab.inputValue("input, select")).toBe(value);
});

test("a file upload opens the file chooser", async () => {
  const tab = await show("file-upload");
  const chooser = tab.waitForEvent("filechooser");
  await tab.focus("input");
  await press("Space");
  expect((await chooser).isMultiple()).toBe(false);
});

test("every stop of the Tab key has a visible outline", async () => {
  // A video's controls are the browser's own.
  const tab = await show(...COMPONENTS.map(({ short }) => short).filter((name) => name !== "video"));
  const outlines = [];
  for (;;) {
    await press("Tab");
    const outline = await tab.evaluate(() => {
      const { activeElement: element } = document;
      if (element === document.body) return undefined;
      const shown = getComputedStyle(element).opacity === "0" ? element.parentElement : element;
      const { outlineStyle, outlineWidth } = getComputedStyle(shown);
      return { look: `${outlineWidth} ${outlineStyle}`, html: element.outerHTML };
    });
    if (!outline || outlines.length > 200) break;
    outlines.push(outline);
  }
  expect(outlines.length).toBeGreaterThan(40);
  expect(outlines.filter(({ look }) => look !== "2px solid")).toEqual([]);
});
