import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { pageHints } from "../../../lib/analysis/hints/page-hints.ts";
import { build } from "../../../lib/index.ts";
import { launchBrowser, openTab } from "../../support/browser.js";
import { page, scratch } from "../../support/project.js";
import { indexOf } from "../support.js";

function hints(code, files) {
  const { project } = indexOf(typeof files === "string" ? { "src/a.html": page(files) } : files);
  return project.locate(pageHints(project)).filter((it) => it.code === code);
}
const card = (body, child) => `<div class="~$card" _$card="${body}">${child}</div>`;

describe("a class that always loses", () => {
  test.each([
    ["an ancestor's rule", card("p { top: 0 }", '<p class="~top-4">'), "`~$card` on `<div>`", "`+top-4`"],
    [
      "an ancestor's rule on a step",
      card("p { top: 0 }", '<p class="+top-4">').replace("~", "+"),
      "`+$card`",
      "`=top-4`",
    ],
    ["a shorthand", card("p { inset: 0 }", '<p class="~md:top-4">'), "`~$card`", "`+md:top-4`"],
    ["an important rule", card("p { top: 0 !important }", '<p class="~top-4">'), "`~$card`", "remove it, or"],
    ["a style attribute", '<p class="+top-4" style="top: 0">', "the `style` attribute", "remove it, or"],
    ["a style block", '<style>body .a { top: 0 }</style><p class="a ~top-4">', "`body .a`", "`+top-4`"],
  ])("to %s", (_name, body, winner, help) => {
    expect(hints("AL650", body)).toMatchObject([
      { message: expect.stringContaining(winner), help: expect.stringContaining(help) },
    ]);
  });

  test.each([
    ["wins by its step", card("p { top: 0 }", '<p class="+top-4">')],
    ["loses only on hover", card("&:hover p { top: 0 }", '<p class="~top-4">')],
    ["loses only on a wide screen", card("#{md} { p { top: 0 } }", '<p class="~top-4">')],
    ["keeps one of its sides", card("p { padding-top: 0 }", '<p class="~p-4">')],
    ["keeps one of its properties", card("p { top: 0 }", '<p class="~$a" _$a="top: 1px; left: 1px">')],
    ["is no match for the rule", card("> b { top: 0 }", '<p><b class="~top-4">')],
    [
      "loses to a class that a script removes",
      `<style>.on p.a { top: 0 }</style><div class="on"><p class="a ~top-4"><script>a.classList.remove("on")</script>`,
    ],
    ["loses to a style that a template prints", '<p class="~top-4" style="{{ css }}">'],
  ])("not if it %s", (_name, body) => {
    expect(hints("AL650", body)).toEqual([]);
  });

  test("in a sketch, only if it loses wherever that is inserted", () => {
    const files = {
      "src/part.html": '<sketch $$note=""><p class="~top-4">x</p></sketch>',
      "src/a.html": page(card("p { top: 0 }", '<sketch use="~$$note" />')),
    };
    expect(hints("AL650", files)).toMatchObject([{ path: "src/part.html" }]);
    expect(hints("AL650", { ...files, "src/b.html": page('<sketch use="~$$note" />') })).toEqual([]);
  });

  test("in a component file", () => {
    const jsx = '<div className="~$card" _$card="p { top: 0 }">{open && <p className="~top-4">x</p>}</div>';
    expect(hints("AL650", { "src/a.jsx": `export default () => ${jsx};` })).toHaveLength(1);
  });
});

describe("text with too little contrast", () => {
  const text = (body, inner = "Text") => `<p class="~$a" _$a="${body}">${inner}</p>`;

  test("names both colours, once for a file", () => {
    const files = {
      "alchira/#constants.css": ":root { ---color-brand: teal }",
      "src/a.jsx": `export default () => <>${'<button className="~bg-brand ~text-brand">Buy</button>'.repeat(3)}</>;`,
    };
    expect(hints("AL651", files)).toMatchObject([
      { message: expect.stringContaining("1 to 1: #008080 on #008080"), help: expect.stringContaining("2 more") },
    ]);
  });

  test("in dark mode alone", () => {
    const body = text("color: black; background: white; @media (prefers-color-scheme: dark) { background: #111 }");
    expect(hints("AL651", body)).toMatchObject([{ message: expect.stringContaining("in dark mode") }]);
  });

  test.each([
    ["an image", page(text("color: white; background: url(data:,) white"))],
    ["a gradient", page(text("color: white; background-image: linear-gradient(red, blue)"))],
    ["whatever a floating element covers", page(text("color: white; position: absolute"))],
    ["a picture that floats behind it", page(`<div><img class="~absolute" alt="">${text("color: white")}</div>`)],
    ["what a remote stylesheet paints", page(text("color: white"), '<link rel="stylesheet" href="//a.test/a.css">')],
    ["the surroundings of a part of a page", text("color: white")],
    ["a disabled control", page('<button disabled class="~text-white ~bg-white">Buy</button>')],
  ])("not on %s", (_name, source) => {
    expect(hints("AL651", { "src/a.html": source })).toEqual([]);
  });

  test("the same elements as axe-core finds in Chromium", async () => {
    const colours = ["#777", "#767676", "teal", "oklch(70% 0.1 200)", "rgb(0 0 0 / 50%)", "var(---color-red-600)"];
    const backgrounds = ["none", "#222", "rgb(0 0 255 / 20%)", "color-mix(in srgb, gold 50%, white)"];
    const sizes = ["", "font-size: 24px", "font: bold 1.2rem serif"];
    // A file each, as a pair of colours is reported once in a file.
    const bodies = colours.flatMap((colour) =>
      backgrounds.flatMap((background) => sizes.map((size) => `color: ${colour}; background: ${background}; ${size}`)),
    );
    const tag = (body, id) => `<div class="~$a${id}" _$a${id}="${body}"><p id="t${id}">Some text</p></div>`;
    const ours = bodies.flatMap((body, id) => (hints("AL651", tag(body, id)).length ? `#t${id}` : []));

    const root = scratch({ "src/a.html": page(bodies.map(tag).join("")) });
    await build({ root });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const tab = await openTab(browser);
    await tab.goto(pathToFileURL(join(root, "dist/a.html")).href);
    await tab.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core") });
    const { violations } = await tab.evaluate(() => axe.run({ runOnly: ["color-contrast"] }));
    expect(ours).toEqual(violations[0].nodes.map(({ target }) => target[0]));
    expect(bodies.length - ours.length).toBeGreaterThan(10);
  });
});
