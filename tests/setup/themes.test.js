import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile, createProject } from "../../lib/index.ts";
import { BUILT_IN_THEMES, defaultTheme } from "../../scaffold/themes/index.ts";
import { computed } from "../support/browser.js";
import { page, REPO, scratch } from "../support/project.js";
import { BLACK, BLUE, GREEN, RED, useTab } from "../support/render.js";

const view = useTab();
const WHITE = "rgb(255, 255, 255)";

const filesFor = (config, body, more) => ({
  "alchira/configure.jsonc": JSON.stringify(config),
  "src/index.html": page(body),
  ...more,
});
const open = (config, body = '<p class="~text-primary">') => createProject({ root: scratch(filesFor(config, body)) });
const valuesOf = (tab, property) =>
  tab.$$eval("p", (all, name) => all.map((it) => getComputedStyle(it).getPropertyValue(name)), property);

function primaryOf(theme) {
  const channels = BUILT_IN_THEMES.get(theme).tokens["color-primary"].match(/\w\w/g);
  return `rgb(${channels.map((hex) => Number.parseInt(hex, 16)).join(", ")})`;
}

describe("without a config", () => {
  test("semantic tokens make utilities, and the flavour's sizes keep their values", async () => {
    const classes = "~gap-md ~bg-primary ~text-text-muted ~rounded-md ~text-lg ~max-w-md";
    const tab = await view.show({ "src/index.html": page(`<p class="${classes}">x</p>`) });
    const read = (property) => computed(tab, "p", property);
    expect(await Promise.all(["row-gap", "border-radius", "font-size", "max-width"].map(read))).toEqual([
      "16px",
      "6px",
      "18px",
      "448px",
    ]);
    expect(await read("background-color")).toBe(primaryOf("default"));
    expect(await read("color")).toBe("rgb(88, 97, 116)");
  });

  test("no semantic token takes a utility's name from a project's token", async () => {
    const files = filesFor({}, '<p class="~font-heading ~font-label ~tracking-heading">', {
      "alchira/#constants.css":
        ":root { ---font-heading: serif; ---font-label: serif; ---letter-spacing-heading: 1px }",
    });
    expect((await createProject({ root: scratch(files) })).css().match(/var\(.*?\)/g)).toEqual([
      "var(---font-heading)",
      "var(---font-label)",
      "var(---letter-spacing-heading)",
    ]);
  });

  test("only the used token is emitted", () => {
    expect(compile('<p class="~gap-md">').css).toBe(
      '@charset "UTF-8";:root,:host{---spacing-md:1rem}._gap-md{gap:var(---spacing-md)}',
    );
  });
});

describe("switching", () => {
  const P = '<p class="~text-primary">x</p>';

  test.each(["specificity", "layers"])("themes nest both ways, with their colour scheme (%s)", async (cascade) => {
    const body = `${P}<div data-theme="dark">${P}<div data-theme="minimal">${P}<div data-theme="dark">${P}</div></div></div>`;
    const tab = await view.show(filesFor({ theme: "minimal", themes: ["dark"], cascade }, body));
    expect(await valuesOf(tab, "color")).toEqual(["minimal", "dark", "minimal", "dark"].map(primaryOf));
    expect(await valuesOf(tab, "color-scheme")).toEqual(["light", "dark", "light", "dark"]);
  });

  test("a subtree is painted in its theme, unless a class says otherwise", async () => {
    const body = '<p data-theme="brutalist">x</p><p data-theme="brutalist" class="~bg-white">x</p>';
    const tab = await view.show(filesFor({ theme: "dark", themes: ["brutalist"] }, body));
    expect(await valuesOf(tab, "color")).toEqual([BLACK, BLACK]);
    expect(await valuesOf(tab, "background-color")).toEqual(["rgb(255, 251, 234)", WHITE]);
  });

  test("a pair follows the visitor's preference, and the attribute overrides it", async () => {
    const tab = await view.show(filesFor({ darkTheme: "dark" }, P));
    for (const [colorScheme, attribute, expected] of [
      ["light", "", "default"],
      ["dark", "", "dark"],
      ["dark", "default", "default"],
      ["light", "dark", "dark"],
    ]) {
      await tab.emulateMedia({ colorScheme });
      await tab.evaluate((name) => document.documentElement.setAttribute("data-theme", name), attribute);
      expect(await computed(tab, "p", "color")).toBe(primaryOf(expected));
    }
  });

  test("tokens that derive from a theme's follow the subtree", async () => {
    const link = '<p class="~text-link">x</p>';
    const tab = await view.show(
      filesFor({ themes: ["dark"] }, `${link}<div data-theme="dark">${link}</div>`, {
        "alchira/#constants.css":
          ":root { ---color-link: var(---color-accent); ---color-accent: var(---color-primary) }",
      }),
    );
    expect(await valuesOf(tab, "color")).toEqual(["default", "dark"].map(primaryOf));
  });

  test("a theme of the project's own has its tokens, and they end with its subtree", async () => {
    const themes = [
      { name: "sea", extends: "dark", tokens: { "color-wave": "var(---color-deep)", "color-deep": "blue" } },
    ];
    const wave = '<p class="~bg-wave ~text-primary">x</p>';
    const body = `<div data-theme="sea">${wave}<div data-theme="default">${wave}</div></div>`;
    const tab = await view.show(filesFor({ themes }, body));
    expect(await valuesOf(tab, "background-color")).toEqual([BLUE, "rgba(0, 0, 0, 0)"]);
    expect(await valuesOf(tab, "color")).toEqual(["dark", "default"].map(primaryOf));
  });

  test("the project's token beats every built-in theme, and the config's beats that in its own theme", async () => {
    const themes = ["minimal", { name: "dark", tokens: { "color-primary": "green" } }];
    const body = `${P}<div data-theme="dark">${P}<div data-theme="minimal">${P}</div></div>`;
    const tab = await view.show(
      filesFor({ themes }, body, { "alchira/#constants.css": ":root { ---color-primary: red }" }),
    );
    expect(await valuesOf(tab, "color")).toEqual([RED, GREEN, RED]);
    await tab.evaluate(() => document.documentElement.setAttribute("data-theme", "dark"));
    expect(await computed(tab, "p", "color")).toBe(GREEN);
  });

  test("a token file's values beat the built-in themes, and its aliases follow the subtree", async () => {
    const color = { $type: "color", primary: { $value: "red" }, link: { $value: "{color.primary}" } };
    const themes = ["minimal", { name: "dark", tokens: { "color-primary": "green" } }];
    const body = ["minimal", "dark"].map((name) => `<p data-theme="${name}" class="~text-link">x</p>`).join("");
    const tab = await view.show(filesFor({ themes }, body, { "tokens.json": JSON.stringify({ color }) }));
    expect(await valuesOf(tab, "color")).toEqual([RED, GREEN]);
  });

  test("a theme's unused tokens are not emitted", async () => {
    const css = (await open({ themes: ["brutalist"] })).css();
    const names = new Set(css.match(/---[\w-]+/g));
    expect([...names].sort()).toEqual(["---color-background", "---color-primary", "---color-text"]);
  });
});

test.each([
  ["yellow", "lch(0 0 0)"],
  ["navy", "lch(100 0 0)"],
])("text on a primary of %s is legible unless the project sets it", async (color, expected) => {
  const config = { theme: { tokens: { "color-primary": color, "color-danger": color, "color-on-danger": "red" } } };
  const tab = await view.show(filesFor(config, '<p class="~text-on-primary">x</p><p class="~text-on-danger">x</p>'));
  expect(await valuesOf(tab, "color")).toEqual([expected, RED]);
});

describe("a faulty config", () => {
  test.each([
    "red; color: blue",
    "red } body { display: none",
    "red !important",
    "red /* rest",
    "rgb(0 0 0",
    "red)",
    '"open',
    '"a\n}b{"',
    "red\\",
    'url(a(");}b{c:"))',
    'myurl(a")',
    "url(a/*)",
    " ",
    "#12345",
    "ff0000",
    "blu",
    "var(---color-primary)",
  ])("the value %j is refused where it stands", async (value) => {
    const project = await open({ theme: { tokens: { "color-primary": value } } });
    expect(project.diagnostics()).toMatchObject([{ code: "AL751", path: "alchira/configure.jsonc", column: 37 }]);
    expect(project.css().match(/[{}]/g)).toHaveLength(4);
  });

  test.each(['"a; } b", serif', "url(data:image/png;base64,AA==)", 'url("/a (1).png")', 700])(
    "the value %j is kept",
    async (value) => {
      const project = await open({ theme: { tokens: { own: value } } }, '<p style="a: var(---own)">');
      expect(project.diagnostics()).toEqual([]);
      expect(project.css()).toContain(`---own:${value}}`);
    },
  );

  test.each([
    [{ theme: "night" }, "AL750"],
    [{ theme: { name: "constructor" } }, "AL750"],
    [{ themes: ["dark", { name: "sea" }] }, "AL750"],
    [{ themes: [{ name: "sea", extends: "ocean" }] }, "AL750"],
    [{ darkTheme: "drak" }, "AL750"],
    [{ theme: { tokens: { "a:b": "red" } } }, "AL751"],
    [{ theme: { tokens: { "spacing-md": 12, "radius-md": 0, "color-text": "#abcd" } } }, "AL751"],
    [{ theme: { tokens: { "colour-primary": "red" } } }, "AL752"],
    [{ themes: [{ name: 'a"]{}', extends: "dark" }] }, "AL403"],
    [{ themes: ["dark", "dark"] }, "AL403"],
    [{ theme: 3 }, "AL403"],
    [{ theme: "dark", flavour: false }, "AL403"],
  ])("%j gives %s", async (config, code) => {
    expect((await open(config, "")).diagnostics().map((it) => it.code)).toEqual([code]);
  });
});

test("the manual names every semantic token", () => {
  const manual = readFileSync(`${REPO}/docs/themes.md`, "utf8");
  const names = Object.keys(defaultTheme.tokens).filter((name) => !name.includes("--"));
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
