import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { readFiles, scratch, writeFiles } from "../support/project.js";

const json = (value) => (typeof value === "string" ? value : JSON.stringify(value, null, 2));
const px = (value) => ({ value, unit: "px" });

function open(tokens, files = {}) {
  const root = scratch({ "tokens.json": json(tokens), "src/index.html": "<p>x</p>", ...files });
  return new Workspace({ root, debug: true });
}

function valuesOf(tokens) {
  const workspace = open(tokens);
  expect(workspace.diagnostics()).toEqual([]);
  return Object.fromEntries([...workspace.project.setup.projectTokens].map(([name, { value }]) => [name, value]));
}

const cssOf = ({ project }) => project.bundle().stylesheet().css;

describe("W3C files", () => {
  test.each([
    ["colors.brand.500", "color", "#f00", "color-brand-500", "#f00"],
    ["brand.color.primaryDark", "color", "red", "color-brand-primary-dark", "red"],
    ["text.muted", "color", "gray", "color-text-muted", "gray"],
    ["Accent.$root", undefined, "#123", "color-accent", "#123"],
    ["c", "color", { colorSpace: "srgb", components: [1, 0, 0.2], alpha: 0.5 }, "color-c", "rgb(255 0 51 / 0.5)"],
    ["c", "color", { colorSpace: "hsl", components: ["none", 0, 40] }, "color-c", "hsl(none 0% 40%)"],
    ["c", "color", { colorSpace: "oklch", components: [0.6, 0.2, 30] }, "color-c", "oklch(0.6 0.2 30)"],
    ["c", "color", { colorSpace: "display-p3", components: [1, 0, 0] }, "color-c", "color(display-p3 1 0 0)"],
    ["space.2XL", "dimension", { value: 2, unit: "rem" }, "spacing-2xl", "2rem"],
    ["gutter", "dimension", "1rem * 2", "spacing-gutter", "calc(1rem * 2)"],
    ["spacing-md", "number", 16, "spacing-md", "16px"],
    ["radii.md", undefined, "4px", "radius-md", "4px"],
    ["card", "borderRadius", "8", "radius-card", "8px"],
    ["border.radius.DEFAULT", "dimension", px(2), "radius", "2px"],
    ["breakpoints.md", "dimension", "48rem", "breakpoint-md", "48rem"],
    ["fontSize.lg", "dimension", "2rem", "font-size-lg", "2rem"],
    ["font.size.lg", "dimension", "2rem", "font-size-lg", "2rem"],
    ["typography.sizes.lg", undefined, "2rem", "font-size-lg", "2rem"],
    ["typography.fontWeight.bold", undefined, 700, "font-weight-bold", "700"],
    ["font.letterSpacing.wide", "dimension", "1px", "tracking-wide", "1px"],
    ["lineHeights.body", "number", 1.5, "leading-body", "1.5"],
    ["font.strong", "fontWeight", "Extra Bold", "font-weight-strong", "800"],
    ["fonts.body", "fontFamily", ["Source Sans 3", "serif"], "font-body", '"Source Sans 3", serif'],
    ["font.family", "fontFamily", "Inter", "font-family", "Inter"],
    ["motion.duration.fast", "duration", { value: 0.1, unit: "s" }, "duration-fast", "0.1s"],
    ["easing.out", "cubicBezier", [0, 0, 0.2, 1], "ease-out", "cubic-bezier(0, 0, 0.2, 1)"],
    ["ratio", "number", 1.25, "ratio", "1.25"],
    ["focus", "border", { color: "red", width: px(2), style: { dashArray: [] } }, "border-focus", "2px dashed red"],
    ["t", "transition", { duration: "1s", timingFunction: "linear" }, "transition-t", "1s linear 0s"],
  ])("%s of type %s", (path, $type, $value, name, value) => {
    const tree = path.split(".").reduceRight((inner, key) => ({ [key]: inner }), { $type, $value });
    expect(valuesOf(tree)).toEqual({ [name]: value });
  });

  test("types pass down groups and along aliases, and aliases reach into composites", () => {
    const layer = { color: "{ink}", offsetX: px(0), offsetY: { $ref: "#/space/sm/$value" }, blur: px(4), inset: true };
    expect(
      valuesOf({
        base: { $type: "color", deep: { black: { $value: { colorSpace: "srgb", components: [0, 0, 1] } } } },
        ink: { $value: "{base.deep.black}" },
        space: { $type: "dimension", sm: { $value: px(2) }, same: { $ref: "#/space/sm" } },
        round: { $type: "borderRadius", $value: { value: { $ref: "#/space/sm/$value/value" }, unit: "em" } },
        shadows: {
          $type: "shadow",
          low: { $value: layer },
          high: { $value: ["{shadows.low}", { ...layer, inset: false }] },
        },
        sky: {
          $type: "gradient",
          $value: [
            { color: "{ink}", position: 0.07 },
            { color: "red", position: 2 },
          ],
        },
      }),
    ).toEqual({
      "color-base-deep-black": "rgb(0 0 255)",
      "color-ink": "var(---color-base-deep-black)",
      "spacing-sm": "2px",
      "spacing-same": "var(---spacing-sm)",
      "radius-round": "2em",
      "shadow-low": "inset 0px var(---spacing-sm) 4px 0px var(---color-ink)",
      "shadow-high": "var(---shadow-low), 0px var(---spacing-sm) 4px 0px var(---color-ink)",
      "gradient-sky": "linear-gradient(var(---color-ink) 7%, red 100%)",
      "gradient-sky--stops": "var(---color-ink) 7%, red 100%",
    });
  });

  test("a group may be empty, or hold a token called value", () => {
    expect(valuesOf({ colors: { $type: "color" }, space: { value: { $value: "1px" } } })).toEqual({
      "spacing-value": "1px",
    });
  });

  test("a group extends another", () => {
    const button = { $type: "color", fill: { $value: "red" }, ink: { $value: "white" } };
    expect(valuesOf({ button, quiet: { $extends: "{button}", fill: { $value: "gray" } } })).toMatchObject({
      "color-quiet-fill": "gray",
      "color-quiet-ink": "white",
    });
  });

  test("a typography token is one utility", () => {
    const $value = { fontFamily: "Inter", fontSize: px(30), fontWeight: "bold", lineHeight: 1.1, letterSpacing: px(1) };
    const tokens = { typography: { $type: "typography", hero: { $value }, title: { $value: "{typography.hero}" } } };
    const css = cssOf(open(tokens, { "src/index.html": '<p class="~font-light ~text-title">' }));
    for (const text of ["title: 30px", "font-family: Inter", "font-weight: 700", "height: 1.1", "spacing: 1px"]) {
      expect(css).toContain(text);
    }
    expect(css.indexOf("font-weight: var(---font-weight-light)")).toBeGreaterThan(css.indexOf("font-size: var("));
  });
});

test("Clutter's lists land in the namespaces, and its variables refer to each other", () => {
  const variables = {
    "--spacing-md": "8px",
    "--color-a": "var(--blue)",
    "--color-b": "var(--color-a, var(--host))",
    "--blue": "#00f",
    "--size-lg": "2rem",
    "--weight-bold": 700,
    "--radius-md": "4px",
    "--shadow-sm": "0 1px red",
  };
  const typography = { sizes: ["lg"], weights: ["bold"] };
  expect(
    valuesOf({ spacing: ["md"], colors: ["a", "b"], typography, radii: ["md"], shadows: ["sm"], variables }),
  ).toEqual({
    "spacing-md": "8px",
    "color-a": "var(---variable-blue)",
    "color-b": "var(---color-a, var(--host))",
    "variable-blue": "#00f",
    "font-size-lg": "2rem",
    "font-weight-bold": "700",
    "radius-md": "4px",
    "shadow-sm": "0 1px red",
  });
});

describe("faults", () => {
  const color = ($value) => ({ c: { $type: "color", $value } });
  const deep = `${'{"a":'.repeat(50_000)}{"$value":1}${"}".repeat(50_000)}`;
  test.each([
    ["a listed name without a value", { colors: ["a"], variables: {} }, "AL701", "a"],
    ["a token without $value", { ...color("red"), d: { $type: "color", value: "red" } }, "AL701", "d"],
    ["the only token, without a value", { brand: { $type: "color" } }, "AL701", "brand"],
    ["an alias of an empty group", { ...color("{g.d}"), g: { d: {} } }, "AL702", "{g.d}"],
    ["a bare value", { colors: { $type: "color", note: "Ours", d: "#f00" } }, "AL701", "d"],
    ["a null value", color(null), "AL701", "c"],
    ["an unknown alias", color("{nope}"), "AL702", "{nope}"],
    ["an alias of itself", color("{c}"), "AL703", "c"],
    [
      "a cycle of variables",
      { colors: ["a"], variables: { "--color-a": "var(--b)", "--b": "var(--color-a)" } },
      "AL703",
    ],
    ["a group that extends itself", { ...color("red"), g: { $extends: "{g}" } }, "AL703", "g"],
    ["a list that holds itself", { s: { $type: "gradient", $value: ["{s}"] } }, "AL704"],
    ["a value of another type", color([1]), "AL704"],
    ["two tokens of one name", { ...color("red"), color: color("blue") }, "AL704", "c"],
    ["a name that is no name", { colors: ["a;}b"], variables: { "--color-a;}b": "red" } }, "AL704", "a;}b"],
    ["invalid JSON", '{ "c": { "$value": red } }', "AL401", "red"],
    ["endless nesting", deep, "AL401"],
    ...["red; top: 0", "red } a {", "red /*", "rgb(0", '"a', "red\\", "red !important", 'url(a");}b")', "xurl({)"].map(
      (value) => [`the value ${value}`, color(value), "AL704", "c"],
    ),
  ])("%s", (_name, tokens, code, underlined) => {
    const { problems } = open(tokens).project.setup;
    expect(problems.map((it) => [it.code, it.at.path])).toEqual([[code, "tokens.json"]]);
    if (underlined) expect(json(tokens).slice(problems[0].at.start, problems[0].at.end)).toBe(underlined);
  });

  test("names and font names stay text", () => {
    expect(valuesOf({ "a;} b{": { $type: "fontFamily", $value: ['x";}'] } })).toEqual({ "font-a-b": '"x\\22 ;}"' });
  });
});

describe("in a project", () => {
  const tokens = {
    color: { $type: "color", a: { $value: "#111" }, b: { $value: "{color.a}" }, blue: { $value: "#222" } },
  };

  test.each([
    ["src/index.html", '<p class="~bg-b">'],
    ["src/index.html", '<p style="color: var(---color-b)">'],
    ["src/site.css", "p { color: var(---color-b) }"],
    ["alchira/#elements.css", "p { color: var(---color-b) }"],
  ])("what %s uses is emitted, and no more: %s", (path, text) => {
    const css = cssOf(open(tokens, { [path]: text }));
    expect(css).toContain("---color-a: #111");
    expect(css).not.toContain("#222");
  });

  test("the constants win over the file, and the file over the flavour", () => {
    const workspace = open(tokens, {
      "alchira/#constants.css": ":root { ---color-a: #333 } .dark { ---color-blue: #444 }",
      "src/index.html": '<p class="~bg-b ~text-blue">',
    });
    expect(cssOf(workspace).match(/#\d{3}/g)).toEqual(["#222", "#333", "#444"]);
    const { projectTokens } = workspace.project.setup;
    expect(["color-a", "color-blue"].map((name) => projectTokens.get(name).at.path)).toEqual([
      "alchira/#constants.css",
      "tokens.json",
    ]);
  });

  test("the file wins over the theme", () => {
    const files = { "alchira/configure.jsonc": '{ "theme": "dark" }', "src/index.html": '<p class="~bg-primary">' };
    expect(cssOf(open({ color: { primary: { $value: "#123" } } }, files)).match(/---color-primary: [^;]*/g)).toEqual([
      "---color-primary: #123",
    ]);
  });

  test("a configured file may lie outside the root, and is followed", () => {
    const top = scratch({
      "shared/design.json": json(tokens),
      "app/alchira/configure.jsonc": '{ "tokens": "../shared/design.json" }',
      "app/src/index.html": '<p class="~bg-a">',
    });
    const workspace = new Workspace({ root: join(top, "app") });
    expect(cssOf(workspace)).toContain("#111");
    writeFiles(top, { "shared/design.json": json(tokens).replace("#111", "#999") });
    expect(workspace.refresh(["../shared/design.json"])).toBe(true);
    expect(cssOf(workspace)).toContain("#999");
  });

  test.each(["missing.json", "src", "src/other.json"])("a configured %s is an error", (path) => {
    const workspace = open(tokens, { "alchira/configure.jsonc": json({ tokens: path }), "src/other.json": "[]" });
    expect(workspace.diagnostics().map(({ code }) => code)).toEqual(["AL403"]);
  });

  test.each(['{ "access_token": "x" }', '{ "colors": ["red"] }', "[1, 2]", "{ not json", ""])(
    "an unrelated file is copied like any other: %s",
    async (text) => {
      const root = scratch({ "tokens.json": text, "index.html": "<p>" });
      expect((await build({ root })).diagnostics).toEqual([]);
      expect(readFiles(join(root, "dist"))["tokens.json"]).toBe(text);
    },
  );

  test("a token file is not published", async () => {
    const root = scratch({ "tokens.json": json(tokens), "index.html": "<p>" });
    await build({ root });
    expect(Object.keys(readFiles(join(root, "dist")))).not.toContain("tokens.json");
  });
});

test("a token with a decimal key serves the utility of that key", () => {
  const workspace = open(
    { spacing: { 0.5: { $type: "dimension", $value: "3px" } } },
    { "src/index.html": '<p class="~p-0.5">' },
  );
  expect(cssOf(workspace)).toContain("var(---spacing-0_5)");
});
