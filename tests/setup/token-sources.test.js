import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { computed } from "../support/browser.js";
import { page, REPO, readFiles, scratch, writeFiles } from "../support/project.js";
import { BLUE, RED, useTab } from "../support/render.js";

const view = useTab();
const CONFIG = "alchira/configure.jsonc";
const color = ($value) => ({ $type: "color", $value });
const px = (value) => ({ $type: "dimension", $value: { value, unit: "px" } });
const asTexts = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, it]) => [path, typeof it === "string" ? it : JSON.stringify(it)]),
  );
const open = (files) => new Workspace({ root: scratch(asTexts({ "src/index.html": "<p>", ...files })) });

/** The tokens' values, and each problem as `hint AL701`. */
function read(files) {
  const { projectTokens, problems } = open(files).project.setup;
  const values = Object.fromEntries([...projectTokens].map(([name, { value }]) => [name, value]));
  return { values, problems: problems.map(({ severity, code }) => `${severity} ${code}`) };
}

describe("a valid W3C file", () => {
  const base = { $type: "color", hover: { fill: { $value: { colorSpace: "srgb", components: [1, 0, 0] } } } };
  test.each([
    ["a group named value", { space: { value: { sm: px(1) } } }, { "spacing-value-sm": "1px" }],
    ["an empty group named value", { space: { value: {}, sm: px(1) } }, { "spacing-sm": "1px" }],
    [
      "negative steps",
      { space: { "step--1": px(1), "step-1": px(2), "-2": px(3), 2: px(4), a: { $value: "{space.step--1}" } } },
      {
        "spacing-step--1": "1px",
        "spacing-step-1": "2px",
        "spacing--2": "3px",
        "spacing-a": "var(---spacing-step--1)",
      },
    ],
    ["a lone negative step", { space: { "step--1": px(1) } }, { "spacing-step--1": "1px", "spacing-step-1": "1px" }],
    [
      "escaped pointers",
      { "é/~%": color("red"), a: { $ref: "#/%C3%A9~1~0%25" }, b: color({ $ref: "#/%C3%A9~1~0%25/%24value" }) },
      { "color-a": "var(---color-é)", "color-b": "var(---color-é)" },
    ],
    [
      "references to inherited members",
      {
        base,
        quiet: { $extends: "{base}" },
        more: { $extends: "{quiet.hover}", $type: "color" },
        part: { $type: "number", $value: { $ref: "#/quiet/hover/fill/$value/components/0" } },
      },
      { "color-more-fill": "rgb(255 0 0)", part: "1" },
    ],
    [
      "an inherited member that is replaced, or only described",
      {
        a: { x: color("red"), y: color("red") },
        b: { $extends: "{a}", x: { $value: "blue" }, y: { $description: "" } },
      },
      { "color-b-x": "blue", "color-b-y": "red" },
    ],
    [
      "tokens named as variables",
      { "--a": color("red"), "--b": color("var(--a)") },
      { "color-b": "var(--a, var(---color-a))" },
    ],
  ])("may have %s", (_name, tokens, values) => {
    expect(read({ "tokens.json": tokens })).toMatchObject({ values, problems: [] });
  });

  test.each([
    [{ $description: "Later." }, "hint AL701"],
    [color(""), "hint AL701"],
    [color(null), "hint AL701"],
    [{ $type: "boolean", $value: true }, "hint AL704"],
    [{ $type: "text", $value: "Hello!" }, "hint AL704"],
  ])("keeps its other tokens beside %j", (odd, problem) => {
    expect(read({ "tokens.json": { odd, a: color("red") } })).toEqual({
      values: { "color-a": "red" },
      problems: [problem],
    });
  });

  test("warns of an empty token whose place a built-in one takes", () => {
    expect(read({ "tokens.json": { primary: color("") } }).problems).toEqual(["warning AL701"]);
  });

  test("gives a negative step its own utilities", async () => {
    const steps = { "step--1": px(11), "step-1": px(22) };
    const tab = await view.show(
      asTexts({
        "tokens.json": { space: steps, fontSize: steps },
        "src/index.html": page(`<p class="~pt-step--1 ~pb-step-1 ~text-step--1">`),
      }),
    );
    const values = await Promise.all(
      ["padding-top", "padding-bottom", "font-size"].map((it) => computed(tab, "p", it)),
    );
    expect(values).toEqual(["11px", "22px", "11px"]);
  });
});

describe("the form without dollars", () => {
  test("is read like the W3C's", () => {
    const tokens = {
      color: {
        a: { value: "#f00", comment: "Ours", attributes: { size: "1px" } },
        b: { value: "{color.a.value}" },
        c: { value: "rgba({color.a}, 0.5)", type: "color" },
        value: { value: "blue" },
      },
      size: { font: { lg: { value: "2rem" } }, "--gap": { value: "4", type: "spacing" } },
      round: { type: "border-radius", sm: { value: { value: 2, unit: "px" } } },
      low: { type: "boxShadow", value: [{ x: 0, y: 1, blur: 2, spread: 0, color: "red", type: "innerShadow" }] },
    };
    expect(read({ "tokens.json": tokens })).toEqual({
      problems: [],
      values: {
        "color-a": "#f00",
        "color-b": "var(---color-a)",
        "color-c": "rgb(from var(---color-a) r g b / 0.5)",
        "color-value": "blue",
        "font-size-lg": "2rem",
        "spacing-gap": "4px",
        "radius-round-sm": "2px",
        "shadow-low": "inset 0px 1px 2px 0px red",
      },
    });
  });

  const faulty = { "tokens.json": { color: { a: { value: "#f00" }, b: { value: "{nope}" } } } };
  test("has only hints, unless the config names the file", () => {
    expect(read(faulty)).toEqual({ values: { "color-a": "#f00" }, problems: ["hint AL702"] });
    expect(read({ "tokens.json": '{ "a": { "value": "#f00" ' }).problems).toEqual(["hint AL401"]);
    expect(read({ ...faulty, [CONFIG]: { tokens: "tokens.json" } }).problems).toEqual(["error AL702"]);
  });

  test("fails no strict build, and is still published", async () => {
    const root = scratch(asTexts({ ...faulty, "index.html": "<p>" }));
    expect((await build({ root, strict: true })).diagnostics).toEqual([]);
    expect(Object.keys(readFiles(join(root, "dist")))).toContain("tokens.json");
  });

  test("is not seen in any JSON that has a value", () => {
    expect(read({ "tokens.json": { access: { value: "a;b", type: "bearer" } } })).toEqual({ values: {}, problems: [] });
  });
});

const SETS = {
  core: { red: color("#f00"), blue: color("#00f") },
  light: { ink: color("{red}") },
  dark: { ink: color("{blue}") },
};
const THEMES = ["Light", "Dark"].map((name) => ({
  name,
  selectedTokenSets: { core: "source", light: "disabled", dark: "disabled", [name.toLowerCase()]: "enabled" },
}));
const setFiles = Object.fromEntries(Object.entries(SETS).map(([name, set]) => [`design/${name}.json`, set]));
const RESOLVER = {
  resolutionOrder: [{ $ref: "#/sets/base" }, { $ref: "#/modifiers/mode" }],
  sets: { base: { sources: [{ $ref: "core.json" }] } },
  modifiers: { mode: { default: "light", contexts: { dark: [{ $ref: "./dark.json" }], light: [SETS.light] } } },
};

describe("Tokens Studio's sets", () => {
  test("rank in their listed order", () => {
    const tokens = { ...SETS, $metadata: { tokenSetOrder: ["core", "dark", "light"] } };
    expect(read({ "tokens.json": tokens })).toMatchObject({
      values: { "color-ink": "var(---color-red)" },
      problems: [],
    });
  });

  test("are told by their aliases where nothing marks them", () => {
    expect(read({ "tokens.json": SETS })).toMatchObject({ values: { "color-red": "#f00" }, problems: [] });
  });

  test("may also be read as groups", () => {
    expect(read({ "tokens.json": { core: SETS.core, $themes: [] } }).values).toMatchObject({
      "color-red": "#f00",
      "color-core-red": "#f00",
    });
  });

  test("apply an alpha modifier, and hint at the others", () => {
    const modified = (type) => ({
      ...color("red"),
      $extensions: { "studio.tokens": { modify: { type, value: "0.5" } } },
    });
    expect(read({ "tokens.json": { a: modified("alpha"), b: modified("darken") } })).toEqual({
      values: { "color-a": "rgb(from red r g b / 0.5)", "color-b": "red" },
      problems: ["hint AL704"],
    });
  });
});

test.each([
  ["one file of sets", "tokens.json", { "tokens.json": { ...SETS, $themes: THEMES } }],
  ["a folder of sets", "design", { ...setFiles, "design/$themes.json": THEMES, "design/$metadata.json": {} }],
  ["a resolver", "design/a.json", { ...setFiles, "design/a.json": RESOLVER }],
  ["a resolver among its files", ["design/*.json", "!design/light.json"], { ...setFiles, "design/a.json": RESOLVER }],
])("a theme takes its values from %s", async (_name, tokens, files) => {
  const tab = await view.show(
    asTexts({
      ...files,
      [CONFIG]: { tokens, themes: ["dark"] },
      "src/index.html": page(`<p class="~text-ink"></p><div data-theme="dark"><b class="~text-ink"></b></div>`),
    }),
  );
  expect([await computed(tab, "p", "color"), await computed(tab, "b", "color")]).toEqual([RED, BLUE]);
});

describe("several files", () => {
  test("keep their own types, and a later one wins", () => {
    const files = {
      [CONFIG]: { tokens: ["z.json", "t/*", "!t/c.json"] },
      "z.json": { $type: "color", a: { $value: "red" }, b: { $value: "{a}" } },
      "t/a.json": { $type: "dimension", gap: { $value: "1px" } },
      "t/b.json": { a: { value: "blue" } },
      "t/c.json": { a: color("green") },
      "t/notes.md": "{",
    };
    expect(read(files)).toEqual({
      values: { "color-a": "blue", "color-b": "var(---color-a)", "spacing-gap": "1px" },
      problems: [],
    });
  });

  test("each show their own faults", () => {
    const files = {
      [CONFIG]: { tokens: ["t/*.json", "u/*.json"] },
      "t/a.json": SETS.core,
      "t/b.json": { c: color("{x}") },
    };
    expect(open(files).project.setup.problems.map(({ code, at }) => [code, at.path])).toEqual([
      ["AL403", CONFIG],
      ["AL702", "t/b.json"],
    ]);
  });

  test("are followed as they come and go", () => {
    const workspace = open({ [CONFIG]: { tokens: ["t/**/*.json"] }, "t/a.json": { a: color("red") } });
    const valueAfter = (path) => workspace.refresh([path]) && workspace.project.setup.tokens.get("color-a");
    writeFiles(workspace.disk.root, asTexts({ "t/more/b.json": { a: color("blue") } }));
    expect(valueAfter("t/more/b.json")).toBe("blue");
    rmSync(join(workspace.disk.root, "t/more"), { recursive: true });
    expect(valueAfter("t/more")).toBe("red");
  });

  test.each([
    [{ $ref: "missing.json" }],
    [{ $ref: "#/sets/missing" }],
    [{ $ref: "#/resolutionOrder/0" }],
    [{ $ref: "https://example.com/a.json" }],
    [{ type: "modifier", default: "b", contexts: { a: [] } }],
    ["a.json"],
  ])("a resolver with %j is refused", (item) => {
    const files = { [CONFIG]: { tokens: "r.json" }, "r.json": { resolutionOrder: [item] } };
    expect(read(files).problems).toEqual(["error AL410"]);
  });
});

test.each([
  ...["tokens", "figma-tokens", "figma-tokens.sync", "style-dictionary-tokens"].map((name) => [
    `open-props/open-props.${name}.json`,
    "color-yellow-2",
    "#ffec99",
  ]),
  ["open-props/open-props.resolver.json", "color-red-5", "rgb(255 107 107)"],
  ["dtcg-examples/adobe-spectrum.resolver.json", "spacing-meter-width", "192px"],
  ["dtcg-examples/apple-hig.resolver.json", "color-system-blue", "rgb(0 122 255)"],
  ["dtcg-examples/figma-sds.resolver.json", "color-text-neutral", "var(---color-slate-900)"],
  ["dtcg-examples/github-primer.resolver.json", "color-avatar-bg", "var(---color-base-neutral-0)"],
  ["dtcg-examples/ibm-carbon.resolver.json", "color-magenta-70", "rgb(159 24 83)"],
  ["dtcg-examples/microsoft-fluent.resolver.json", "color-blue", "rgb(0 120 212)"],
  ["dtcg-examples/shopify-polaris.resolver.json", "spacing-extra-loose", "32px"],
])("%s is read", (path, name, value) => {
  const { values, problems } = read({ [CONFIG]: { tokens: join(REPO, "node_modules", path), darkTheme: "dark" } });
  expect(problems.filter((it) => !it.startsWith("hint"))).toEqual([]);
  expect(values[name]).toBe(value);
});

test.each([
  ["8*2", "calc(8*2 * 1px)"],
  ["(1 + 3) * 2 - 1rem", "calc((1 + 3) * 2 * 1px - 1rem)"],
  ["{space.base} + 4", "calc(var(---spacing-base) + 4 * 1px)"],
  ["{space.base} * (1 + 2)", "calc(var(---spacing-base) * (1 + 2))"],
])("bare numbers in the length %s are pixels", (value, expected) => {
  const space = { base: { type: "spacing", value: "8" }, big: { type: "spacing", value } };
  expect(read({ "tokens.json": { space } }).values["spacing-big"]).toBe(expected);
});
