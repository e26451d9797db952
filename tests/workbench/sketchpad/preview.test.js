import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratch, writeFiles } from "../../support/project.js";
import { eventually } from "../support.js";
import { BUTTON, hrefOf, SHOP, useBrowser } from "./support.js";

const { open } = useBrowser();
const openButton = (options) => open(SHOP, hrefOf("shop$$button"), options);
const radio = (tab, name) => tab.getByRole("radio", { name, exact: true });

test("an edit changes the preview and the list, without a reload and with the picked variant kept", async () => {
  const { root, tab, preview, styleOf } = await openButton();
  await radio(tab, "l").check();
  await tab.evaluate(() => Object.assign(window, { isSamePage: true }));
  const edited = BUTTON.replace("rgb(0, 0, 200)", "rgb(200, 0, 0)").replace("Buy", "Order");
  writeFiles(root, { "src/button.html": `${edited}<sketch shop$$new="top: 0" />` });
  await eventually(() => styleOf("button", "color")).toBe("rgb(200, 0, 0)");
  expect(await preview.locator("button").textContent()).toBe("Order");
  expect(await styleOf("button", "font-size")).toBe("30px");
  expect(await tab.getByRole("link", { name: "$$new" }).count()).toBe(1);
  expect(await tab.evaluate(() => window.isSamePage)).toBe(true);
});

test("an error shows with its excerpt, and goes when it is mended", async () => {
  const { root, tab, styleOf } = await openButton();
  const problems = tab.getByRole("region", { name: "Problems" });
  writeFiles(root, { "src/button.html": BUTTON.replace("&[data-busy]", "&-busy") });
  await eventually(() => tab.textContent("#status")).toBe("1 error");
  await problems.waitFor();
  expect(await problems.getByRole("listitem").allTextContents()).toEqual([
    expect.stringMatching(/AL202.*src\/button.html:8:.*8 \| +&-busy/s),
  ]);
  writeFiles(root, { "src/button.html": BUTTON });
  await problems.waitFor({ state: "hidden" });
  expect(await tab.textContent("#status")).toBe("Live");
  expect(await styleOf("button", "color")).toBe("rgb(0, 0, 200)");
});

test("a symbol that is removed is not found, until it is back", async () => {
  const { root, tab } = await openButton();
  writeFiles(root, { "src/button.html": "" });
  await eventually(() => tab.textContent("h1")).toBe("Not found");
  writeFiles(root, { "src/button.html": BUTTON });
  await eventually(() => tab.textContent("h1")).toBe("shop$$button");
});

test("variants switch the component, go into the copied markup, and show side by side", async () => {
  const { tab, preview, styleOf } = await openButton({ permissions: ["clipboard-read", "clipboard-write"] });
  await radio(tab, "s").check();
  await tab.getByRole("switch", { name: "data-busy" }).check();
  expect([await styleOf("button", "font-size"), await styleOf("button", "opacity")]).toEqual(["10px", "0.5"]);
  await tab.getByRole("button", { name: "Copy" }).click();
  await eventually(() => tab.evaluate(() => navigator.clipboard.readText())).toBe(
    '<button class="~shop$$button" type="button" data-size="s" data-busy>Buy</button>',
  );
  await tab.getByRole("button", { name: "Side by side" }).click();
  const looks = (all) => all.map((it) => `${it.dataset.size} ${getComputedStyle(it).opacity}`);
  expect(await preview.locator("button").evaluateAll(looks)).toEqual([
    "undefined 0.5",
    "s 0.5",
    "l 0.5",
    "s 1",
    "s 0.5",
  ]);
});

test("custom properties and tokens have fields and colour pickers", async () => {
  const { tab, styleOf } = await openButton();
  const picker = tab.getByLabel("Pick a colour for --accent");
  expect(await picker.inputValue()).toBe("#0000c8");
  expect(await tab.getByLabel("Pick a colour for --pad").isVisible()).toBe(false);
  await picker.fill("#ff0000");
  await tab.getByRole("textbox", { name: "--pad" }).fill("9px");
  await tab.getByRole("textbox", { name: "---color-paper", exact: true }).fill("black");
  const read = () => Promise.all(["color", "padding-top", "background-color"].map((it) => styleOf("button", it)));
  expect(await read()).toEqual(["rgb(255, 0, 0)", "9px", "rgb(0, 0, 0)"]);
  await tab.getByRole("button", { name: "Reset the custom properties" }).click();
  expect(await read()).toEqual(["rgb(0, 0, 200)", "4px", "rgb(0, 0, 0)"]);
});

test("presets, the field and the handle resize the frame across a breakpoint", async () => {
  const { tab, preview, styleOf } = await openButton();
  const spacing = () => styleOf("button", "letter-spacing");
  const width = () => preview.locator("html").evaluate(() => innerWidth);
  await radio(tab, "sm").check();
  expect([await width(), await spacing()]).toEqual([640, "normal"]);

  const { x, y } = await tab.getByRole("separator").boundingBox();
  await tab.mouse.move(x + 10, y + 50);
  await tab.mouse.down();
  await tab.mouse.move(x + 80, y + 50, { steps: 4 });
  await tab.mouse.up();
  expect([await width(), await spacing()]).toEqual([780, "2px"]);

  await tab.getByRole("separator").press("ArrowLeft");
  expect([await width(), await spacing()]).toEqual([764, "normal"]);
  await tab.getByLabel("Width in px").fill("2000");
  await tab.keyboard.press("Enter");
  expect([await width(), await spacing()]).toEqual([2000, "2px"]);
  expect((await tab.locator("#frame").boundingBox()).width).toBeLessThan(1000);
});

test.each(["light", "dark"])("light and dark switch the media queries where the system is %s", async (colorScheme) => {
  const { tab, styleOf } = await openButton({ colorScheme });
  expect(await radio(tab, colorScheme === "dark" ? "Dark" : "Light").isChecked()).toBe(true);
  await radio(tab, "Dark").check();
  expect(await styleOf("button", "border-top-width")).toBe("3px");
  expect(await styleOf("button", "background-color")).toBe("rgb(20, 20, 20)");
  await radio(tab, "Light").check();
  expect(await styleOf("button", "border-top-width")).not.toBe("3px");
  expect(await styleOf("button", "background-color")).toBe("rgb(250, 240, 230)");
});

test("dark also works where the project's hashrule asks for a class", async () => {
  const { tab, styleOf } = await open(
    { ...SHOP, "alchira/hashrules.jsonc": '{ "dark": ".night" }' },
    hrefOf("shop$$button"),
  );
  expect(await styleOf("button", "border-top-width")).not.toBe("3px");
  await radio(tab, "Dark").check();
  expect(await styleOf("button", "border-top-width")).toBe("3px");
});

test("themes, the project's CSS, the background and outlines switch", async () => {
  const { tab, styleOf } = await openButton();
  await tab.getByRole("combobox", { name: "Theme" }).selectOption("mint");
  expect(await styleOf("button", "background-color")).toBe("rgb(200, 255, 220)");
  await tab.getByRole("button", { name: "Project theme" }).click();
  expect(await styleOf("button", "background-color")).toBe("rgba(0, 0, 0, 0)");
  expect(await styleOf("button", "color")).toBe("rgb(0, 0, 200)");
  await tab.getByLabel("Background colour").fill("#102030");
  expect(await styleOf("body", "background-color")).toBe("rgb(16, 32, 48)");
  await tab.getByRole("button", { name: "Outlines" }).click();
  expect(await styleOf("button", "outline-style")).toBe("solid");
});

test("a sketch's style goes to the body, its other attributes to the component, and attachments come along", async () => {
  const { preview, styleOf } = await open({
    "src/a.html": `<sketch $$a="~ icon$--dot $-frames; animation: wave 1s; &[data-on] { color: red }" data-on
      style="padding: 5px; background: var(---color-black)"><svg class="~$$a" viewBox="0 0 8 8"><use href="#\\#dot" /></svg></sketch>
      <style _$-frames>@keyframes wave { to { opacity: 0.9 } } body { cursor: wait }</style>
      <sketch icon$--dot><svg><symbol id="#dot"><rect width="4" height="4" /></symbol></svg></sketch>`,
  });
  expect([await styleOf("body", "padding-left"), await styleOf("body", "cursor")]).toEqual(["5px", "wait"]);
  expect(await styleOf("body", "background-color")).toBe("rgb(0, 0, 0)");
  expect(await styleOf("body > svg", "color")).toBe("rgb(255, 0, 0)");
  expect(await preview.locator("use").evaluate((use) => use.getBBox().width)).toBe(4);
});

test("a local is previewed on the element that declared it, the body included", async () => {
  const files = {
    ...SHOP,
    "src/b.html": '<html><body class="~$b" _$b="padding: 7px"><dialog _$d="top: 0">x</dialog></body></html>',
  };
  const { tab, preview, styleOf } = await open(files, hrefOf("$note", "src/index.html"));
  expect([await styleOf("p", "color"), await styleOf("b", "font-weight")]).toEqual(["rgb(0, 128, 0)", "700"]);
  await tab.getByRole("link", { name: "$b", exact: true }).click();
  await eventually(() => styleOf("body", "padding-left")).toBe("7px");
  await tab.getByRole("link", { name: "$d", exact: true }).click();
  await preview.locator("dialog").waitFor();
  expect(await tab.evaluate(() => document.activeElement.textContent.trim())).toBe("$d");
});

test("users' text stays text, and a preview can neither run nor restyle the page", async () => {
  const markup = "<img src=x onerror=top.ran=1><b>bold</b>";
  const { tab, preview } = await open({
    "alchira/#elements.css": "h1 { display: none }",
    "src/a.html": `<sketch $$a="&[title='<i>'] { top: 0 } --x: '</style><u>'" &="${markup}">
      <a class="~$$a" href="/away">link</a>${markup}<script>top.ran = 1</script></sketch>`,
  });
  expect(await tab.textContent("#description")).toBe(markup);
  await tab.getByRole("tab", { name: "Source" }).click();
  expect(await tab.textContent("#code")).toContain("<script>top.ran = 1</script>");
  await radio(tab, "<i>").check();
  await preview.getByRole("link").click();
  expect(await preview.locator("b").count()).toBe(1);
  expect(await tab.locator("main :is(img, b, i, u, script)").count()).toBe(0);
  expect(await tab.evaluate(() => window.ran)).toBeUndefined();
  expect(await tab.isVisible("h1")).toBe(true);
});

test("the tokens' page has swatches and scales, under the chosen scheme", async () => {
  const { tab } = await open(SHOP, "#/tokens");
  const sample = (name, property) =>
    tab
      .getByRole("button", { name })
      .locator("[data-part=sample]")
      .evaluate((it, key) => getComputedStyle(it)[key], property);
  expect(await sample("---color-page", "backgroundColor")).toBe("rgb(250, 240, 230)");
  expect(await sample("---spacing-gutter", "width")).toBe("24px");
  expect(await sample("---font-size-2xl 1.5rem", "fontSize")).toBe("24px");
  expect(await tab.getByRole("button", { name: /^---color-teal-\d+$/ }).count()).toBe(11);
  await radio(tab, "Dark").check();
  expect(await sample("---color-page", "backgroundColor")).toBe("rgb(20, 20, 20)");
});

test("light-dark() follows the scheme, and a configured dark theme comes with it", async () => {
  const { tab, styleOf } = await open({
    "alchira/configure.jsonc":
      '{ "themes": [{ "name": "dark", "tokens": { "color-primary": "lime" } }], "darkTheme": "dark" }',
    "src/a.html": '<p $$a="color: light-dark(red, blue); background: var(---color-primary)">x</p>',
  });
  expect(await styleOf("p", "color")).toBe("rgb(255, 0, 0)");
  await radio(tab, "Dark").check();
  expect([await styleOf("p", "color"), await styleOf("p", "background-color")]).toEqual([
    "rgb(0, 0, 255)",
    "rgb(0, 255, 0)",
  ]);
});

test("it works in a sandboxed frame of another origin, as an editor shows it", async () => {
  const { tab } = await openButton();
  const frame = `<iframe sandbox="allow-scripts allow-same-origin" width="1300" height="760" src="${tab.url()}"></iframe>`;
  await tab.goto(pathToFileURL(join(scratch({ "editor.html": frame }), "editor.html")).href);
  const embedded = tab.frameLocator("iframe");
  await radio(embedded, "l").check();
  expect(await embedded.frameLocator("#frame").locator("button").getAttribute("data-size")).toBe("l");
  await embedded.getByRole("button", { name: "Copy" }).click();
  await eventually(() => embedded.locator("#announcer").textContent()).toBe("Copied");
});
