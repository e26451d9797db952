import { describe, expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { computed } from "../support/browser.js";
import { page, readFiles, scratch } from "../support/project.js";
import { allComputed, BLUE, GREEN, RED, useTab } from "../support/render.js";

const view = useTab();
const site = (body, libraries, head = "") => ({
  "src/index.html": page(body, head),
  ...Object.fromEntries(libraries.map((css, index) => [`alchira/libraries/kit${index}.css`, css])),
});

describe("a library styles a page as it does when linked", () => {
  // `%` marks the classes that are loaded.
  test.each([
    [
      "two with rules that have no class",
      [":root { --a: red } .a { color: var(--a) }", "p { order: 2 } .b { top: 0 }"],
      `<p class="%a %b">`,
    ],
    [
      "a plain state on an ancestor",
      [".a { color: blue } .on > .a { color: red }"],
      `<div class="on"><p class="%a"></p></div><p class="%a">`,
    ],
    [
      "a plain state on the element",
      [".on.a { color: red } .a { color: blue }"],
      `<p class="on %a"></p><p class="%a">`,
    ],
    ["a plain state above a subject with no class", [".on .a p { color: red }"], `<div class="on"><div class="%a"><p>`],
    [
      "a loaded class between plain ones",
      [".on .a .b { color: red }"],
      `<div class="on"><div class="%a"><p class="b">`,
    ],
    [
      "a plain state and a choice",
      [".on :is(.a, .b):not(.c) { color: red }"],
      `<div class="on"><p class="%b"></p><p class="%a %c">`,
    ],
    [
      "a state's rule in another library",
      [".a { color: blue }", ".on > .a { color: red }"],
      `<div class="on"><p class="%a">`,
    ],
    [
      "a state's keyframes",
      [".a { order: 0 } .on .a { animation: k 1s paused } @keyframes k { from { color: red } }"],
      `<div class="on"><p class="%a">`,
    ],
    [
      "a scope's root",
      ["@scope (.a) { p, .b { color: red } }"],
      `<div class="%a"><p></p><i class="b"></i><i class="%b"></i></div><p>`,
    ],
    [
      "a scope's plain root",
      ["@scope (.on, .a) { .b { color: red } }"],
      `<div class="on"><p class="%b"></p></div><p class="%b">`,
    ],
    ["a scope's limit", ["@scope (.a) to (.b) { p { color: red } }"], `<div class="%a"><p></p><div class="%b"><p>`],
    [
      "a scope in a scope",
      ["@scope (.a) { @scope (.b) { :scope > p { color: red } } }"],
      `<div class="%a"><div class="%b"><p></p></div></div><div class="%b"><p>`,
    ],
    ...['^="i-"', '*=" i-"', "*='-1/'", '$="/2"', '~="i-1/2"', "|=i", '="i-1/2"', '*="2 "'].map((test) => [
      `[class${test}]`,
      [`[class${test}] { color: red } .i-1\\/2, .a { order: 1 }`],
      `<p class="%i-1/2"></p><p class="%a %i-1/2"></p><p class="%i-1/2 %a"></p><p class="%a">`,
    ]),
    [
      "a layer whose first rules are unused",
      ["@layer x { .b { top: 0 } } @layer y { .a { color: red } } @layer x { .a { color: blue } }"],
      `<p class="%a">`,
    ],
    [
      "such a layer inside another",
      ["@layer w { @layer x { .b { top: 0 } } @layer y { .a { color: red } } } @layer w.x { .a { color: blue } }"],
      `<p class="%a">`,
    ],
  ])("%s", async (_name, libraries, body) => {
    const styles = libraries.map((css) => `<style>${css}</style>`).join("");
    const linked = await allComputed(await view.show(site(body.replaceAll("%", ""), [], styles)), "body *");
    expect(linked.map(({ color }) => color)).toContain(RED);
    expect(await allComputed(await view.show(site(body.replaceAll("%", "~"), libraries)), "body *")).toEqual(linked);
  });
});

test("a rule that starts with a plain state follows its subject's step and prefix", async () => {
  const body = `<div class="on"><p id="a" class="+a"></p><p id="b" class="~md:a"></p><p id="c" class="~print:a"></p></div>
    <div class="~on"><p id="d" class="=a"></p></div>`;
  const tab = await view.show(site(body, ["p { color: green } .a { color: blue } .on > .a { color: red }"]));
  const colours = await Promise.all(["#a", "#b", "#c", "#d"].map((id) => computed(tab, id, "color")));
  expect(colours).toEqual([RED, RED, GREEN, BLUE]);
});

test("a utility that a library only mentions keeps its meaning, and brings no rule without a class", async () => {
  const tab = await view.show(site(`<div class="on"><p class="~flex">`, ["p { order: 1 } .on .flex { color: red }"]));
  const values = await Promise.all(["display", "color", "order"].map((name) => computed(tab, "p", name)));
  expect(values).toEqual(["flex", RED, "0"]);
});

test("the class of a view transition or a subtitle is no element's", async () => {
  const rules = "::view-transition-group(.a){order:1}video::cue(.a){color:red}";
  const root = scratch(site(`<p class="~a">`, [`.a { top: 0 } ${rules}`]));
  await build({ root });
  expect(readFiles(root)["dist/alchira.css"].replace("(*.a)", "(.a)")).toContain(rules);
});

describe("an import from a package", () => {
  async function importing(specifier, manifest, files) {
    const root = scratch({
      "src/index.html": page(`<p class="~flex">`),
      "alchira/#elements.css": `@import "${specifier}";`,
      "node_modules/@a/kit/package.json": JSON.stringify(manifest),
      ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`node_modules/@a/kit/${path}`, text])),
    });
    return { ...(await build({ root })), css: readFiles(root)["dist/alchira.css"] };
  }

  test.each([
    ["@a/kit", { style: "x/right.css", main: "wrong.css" }],
    ["~@a/kit", { main: "./x/right.css" }],
    ["@a/kit", { exports: "./index.js", browser: "./x/right.css" }],
    ["@a/kit", { exports: { ".": { import: "./index.js", style: "./x/right.css" } }, style: "wrong.css" }],
    ["@a/kit/theme.css", { exports: { "./theme.css": "./x/right.css" } }],
    ["@a/kit/themes/right", { exports: { "./themes/*": { default: "./x/*.css" } } }],
    ["@a/kit/x/right.css", { exports: {} }],
    ["@a/kit/x/right", {}],
    ["@a/kit", { style: "uses.css" }],
  ])("%s with %j", async (specifier, manifest) => {
    const files = {
      "x/right.css": "p { order: 1 }",
      "wrong.css": "p { order: 2 }",
      "index.js": "export {}",
      "uses.css": `@import "inner";`,
      "node_modules/inner/package.json": "{}",
      "node_modules/inner/index.css": "p { order: 1 }",
    };
    expect(await importing(specifier, manifest, files)).toMatchObject({
      diagnostics: [],
      css: expect.stringContaining("order:1"),
    });
  });

  test.each([
    ["@a/kit", { main: "index.js" }, "names no stylesheet"],
    ["@a/kit", { style: 1, exports: 2 }, "names no stylesheet"],
    ["@a/kit/more.css", {}, "has no such file"],
    ["@a/other", {}, "no such file in the project"],
  ])("%s with %j is refused", async (specifier, manifest, reason) => {
    const { diagnostics } = await importing(specifier, manifest, { "index.js": "export {}" });
    expect(diagnostics).toMatchObject([{ code: "AL207", message: expect.stringContaining(reason) }]);
  });
});
