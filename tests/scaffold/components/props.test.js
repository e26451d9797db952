import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { compile } from "../../../lib/index.ts";
import { BuiltInComponents } from "../../../lib/project/components.ts";
import { componentCopy } from "../../../lib/scaffolding/generated-files.ts";
import { componentMarkup } from "../../../lib/symbols/source-file.ts";
import { faults, rendered } from "../../compose/support.js";
import { page, REPO } from "../../support/project.js";
import { useTab } from "../../support/render.js";
import { COMPONENTS } from "./gallery.js";

const view = useTab();
const components = new BuiltInComponents({ salt: "", debug: false });
const WITH_PROPS = COMPONENTS.flatMap((component) => {
  const symbol = components.find(component.name);
  const markup = componentMarkup(symbol);
  if (!markup) return [];
  const written = symbol.file.text.slice(markup.props.start, markup.props.end);
  const choices = (name) => new RegExp(`${name}\\?=(\\S+)`).exec(written)?.[1].split("|");
  const slots = [...symbol.file.text.matchAll(/<slot name="(\w+)"/g)].map(([, name]) => name);
  return { ...component, props: written.replace(/'[^']*'/g, "").match(/(?<!\S)\w+/g) ?? [], choices, slots };
});
const use = (name, attributes = "", content = "") => `<sketch use="~ui$$${name}" ${attributes}>${content}</sketch>`;

test("every component whose sample has a tag inside another, or beside it, takes props or content", () => {
  const several = COMPONENTS.filter(({ markup }) => markup.match(/<\w/g).length > 1).map(({ short }) => short);
  const lacking = several.filter((short) => !WITH_PROPS.some((it) => it.short === short));
  // These are one tag, whose sample shows it among others.
  expect(lacking.sort()).toEqual(["icon", "spacer"]);
});

describe.each(WITH_PROPS)("$name", ({ name, short, choices, variants, sizes }) => {
  test("gives its sample when it is inserted bare, as it does in a host without components", () => {
    const bare = `<sketch use="~${name}" />`;
    expect(compile(bare).html).toBe(compile(bare, { filename: "a.svelte" }).html);
  });

  test("offers the variants and sizes that its style has", () => {
    expect(choices("variant")?.sort() ?? variants.toSorted()).toEqual(variants.toSorted());
    expect(choices("size")?.sort() ?? []).toEqual(sizes.toSorted());
  });

  test("can be copied with its props", () => {
    const copy = componentCopy("own", short, components, true);
    expect(copy).toMatch(/^" props/m);
    expect(compile(copy).diagnostics).toEqual([]);
  });
});

test("the manual lists each component's props and slots", () => {
  const manual = readFileSync(`${REPO}/docs/components.md`, "utf8");
  const rows = [...manual.matchAll(/^\| (`[^|]+`) \|([^|]*)\|([^|]*)\|$/gm)].flatMap(([, names, props, content]) =>
    names.match(/[\w-]+/g).map((name) => [name, [props.match(/\w+/g) ?? [], content.match(/\w+(?=\*\*)/g) ?? []]]),
  );
  expect(Object.fromEntries(rows)).toEqual(
    Object.fromEntries(WITH_PROPS.map(({ short, props, slots }) => [short, [props, slots]])),
  );
});

test("props and content leave nothing of the sample", () => {
  const html = rendered(use("card", 'title="Tea"', '<p>Green</p><b slot="footer">Buy</b>'));
  expect(html.replace(/<[^>]+>/g, " ").match(/\S+/g)).toEqual(["Tea", "Green", "Buy"]);
});

test("other attributes go to the tag that loads the component, also in a sample", () => {
  expect(rendered(use("input", 'label="Mail" type="email" required'))).toMatch(
    /<input class="\w+" type="email" required>/,
  );
  expect(rendered(use("modal", 'class="~p-0"'))).toMatch(/<dialog class="\w+ _p-0"/);
});

test("a slip in a prop, a value or a slot is an error at the insertion", () => {
  const source = [use("card", 'titel="a"'), use("alert", 'variant="sucess"'), use("card", "", '<p slot="foot"></p>')];
  expect(faults({ "src/a.html": source.join("\n") }).map((it) => it.replace(/^\w+ |:\d+$/g, ""))).toEqual([
    "src/a.html:1",
    "src/a.html:2",
    "src/a.html:3",
  ]);
});

test("an item marks the page that it leads to, from any folder", () => {
  const bar = `<sketch $$bar props>${use("navbar", 'brand="A"', use("item", 'href="docs/a.html"', "Docs") + use("item", 'href="b.html"', "B"))}</sketch>`;
  const html = rendered('<sketch use="~$$bar" />', { "src/bar.html": bar }, "docs/a.html");
  expect(html.match(/href=[^>]+/g)).toEqual(['href="a.html" aria-current="page"', 'href="../b.html"']);
});

test("each set of tabs is a group of its own", async () => {
  const tabs = (...panels) => use("tabs", 'label="Set"', panels.join(""));
  const inner = tabs(use("tab", 'label="C"', "c"), use("tab", 'label="D" selected', "d"));
  const sets = [use("tabs"), use("tabs"), tabs(use("tab", 'label="A"', inner), use("tab", 'label="B"', "b"))];
  const tab = await view.show({ "src/index.html": page(sets.join("")) });
  await tab.getByLabel("Delivery").last().click();
  expect(await tab.locator("label:has(:checked)").allTextContents()).toEqual(["Summary", "Delivery", "A", "D"]);
});

test.each([true, false])("each modal opens from its own button (commandfor is known: %s)", async (isKnown) => {
  const tab = await view.show({ "src/index.html": page(use("modal") + use("modal") + use("modal", 'close="Cancel"')) });
  if (!isKnown)
    await tab.$$eval("[command]", (all) =>
      all.map((it) => ["command", "commandfor"].map((name) => it.removeAttribute(name))),
    );
  for (const index of [0, 1, 2]) {
    await tab.locator("body > button").nth(index).click();
    const dialog = tab.locator("dialog").nth(index);
    expect(await dialog.isVisible()).toBe(true);
    expect(await dialog.evaluate((it) => it.matches(":modal"))).toBe(isKnown);
    await dialog.getByText("Cancel").click();
    expect(await tab.locator("dialog:visible").count()).toBe(0);
  }
});

test("every component passes axe-core with props and content, twice on a page", async () => {
  const item = use("item", 'href="#"', "Link");
  const content = {
    navbar: item,
    sidebar: item,
    breadcrumb: item,
    menu: item,
    dropdown: item,
    list: "<li>One</li>",
    table: "<tbody><tr><td>1</td></tr></tbody>",
    select: "<option>One</option>",
    label: "<textarea></textarea>",
    tabs: use("tab", 'label="One"', "Text"),
  };
  const hasNoSlot = /^(?:input|date-picker|slider|file-upload|progress|icon-button)$/;
  const insertions = [1, 2].flatMap((turn) =>
    WITH_PROPS.filter(({ short }) => short !== "item" && short !== "tab").map(({ short, props }) => {
      const texts = props.filter((it) => !/variant|size|href/.test(it)).map((it) => `${it}="${short} ${it} ${turn}"`);
      return use(short, texts.join(" "), hasNoSlot.test(short) ? "" : (content[short] ?? "Text"));
    }),
  );
  const body = `<main class="~ui$$page ~ui$$stack"><h1>Parts</h1><h2>All</h2>${insertions.join("\n")}</main>`;
  const tab = await view.show({ "src/index.html": page(body) });
  const ids = await tab.$$eval("[id]", (all) => all.map(({ id }) => id));
  expect(new Set(ids).size).toBe(ids.length);
  await tab.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core") });
  const { violations } = await tab.evaluate(() => axe.run("main"));
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
});
