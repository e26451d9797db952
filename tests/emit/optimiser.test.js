import { Features, transform } from "lightningcss";
import { describe, expect, test } from "vitest";
import { NEVER_LOWERED } from "../../lib/emit/lightning.ts";
import { NO_FILES } from "../../lib/files/project-files.ts";
import { Project } from "../../lib/project/project.ts";
import { computed } from "../support/browser.js";
import { page } from "../support/project.js";
import { allComputed, RED, useTab } from "../support/render.js";

const view = useTab();

test("the features that are never lowered have the numbers that Lightning CSS gives them", () => {
  expect(NEVER_LOWERED).toBe(Features.LightDark | Features.LogicalProperties | Features.DirSelector);
});

/** Lightning CSS changes the meaning of these when it finds them in one rule. */
const FOLDED = [
  "backdrop-filter: blur(1px); -webkit-backdrop-filter: blur(1px)",
  "scale: 1.01; transform: scale(2)",
  "translate: 1px; transform: none",
  "transform: scale(2); scale: 1.01; &[id] { scale: 3 }",
  "color: red; color: rde",
  "height: 100vh; height: 100qvh",
  "animation: turn 1s; animation-timeline: scroll()",
  "animation-timeline: scroll(); animation: turn 1s",
];

const OTHERS = [
  "color-scheme: dark; color: light-dark(red, blue)",
  "margin-inline-start: 5px; margin-left: 1px",
  "padding-inline-start: 5px; & { padding-left: 1px }",
  "animation: none 1s linear; transition: none 2s",
  "*zoom: 2; color: red",
  "width: 100; margin: 1 2",
  "width: calc(1/3*100%); line-height: calc(1.25/0.875)",
  "width: 33.333333%",
  "color: color-mix(in srgb, red 33%, blue); background: none",
  "--name: red; animation-name: var(--name)",
  "transform: translateZ(0); background-position: 0% 0%",
  "--empty: ; color: var(--empty) red",
  "color: red !important; color: blue",
  "all: initial; color: red; margin-top: 1px; margin: 2px; margin-top: 1px",
  "@media (min-width: 100) { color: red }",
  "color: rgba(0, 0, 0, 0.123); background: hsl(120 33% 41%); font: 12px/1 'Foo Bar', serif",
];

/** The same body twice: compiled, and as the browser reads it with its own nesting. */
const sideBySide = (body) =>
  page(
    `<div style="width: 300px"><p id="ours" class="~$a" _$a="${body}"></p></div>
     <div style="width: 300px"><p id="native" class="native"></p></div><style>.native { ${body} }</style>`,
  );

async function expectSame(tab) {
  const [ours, native] = await allComputed(tab, "p");
  expect(ours).toEqual(native);
}

describe.each(["baseline", "legacy", "none"])("for %s targets, the browser computes what was written", (vendors) => {
  test.each([...FOLDED, ...OTHERS])("%s", async (body) => {
    const config = JSON.stringify({ vendors });
    await expectSame(await view.show({ "src/index.html": sideBySide(body), "alchira/configure.jsonc": config }));
  });
});

test.each(FOLDED)("a second pass of Lightning CSS does no harm to %s", async (body) => {
  const project = new Project(NO_FILES, { secondPass: true, config: { link: false } });
  project.update("index.html", sideBySide(body));
  const code = Buffer.from(project.bundle().stylesheet().css);
  const css = transform({ filename: "a.css", code, minify: true, targets: { chrome: 120 << 16 } }).code;
  await view.tab.setContent(`${project.transform("index.html")}<style>${css}</style>`);
  await expectSame(view.tab);
});

test("an import after a rule is moved to where it works", async () => {
  const tab = await view.show({
    "src/index.html": page(`<p class="~flex"></p>`),
    "alchira/#elements.css": `p { *zoom: 1; margin: 3px }\n@import "data:text/css,p{color:red}";`,
  });
  expect([await computed(tab, "p", "color"), await computed(tab, "p", "margin-top")]).toEqual([RED, "3px"]);
});

test("a layer statement keeps its effect", async () => {
  const tab = await view.show({
    "src/index.html": page(
      `<p class="~flex"></p><style>@layer b { p { color: red } } @layer a { p { color: blue } }</style>`,
    ),
    "alchira/#extends.css": "@layer a, b;",
  });
  expect(await computed(tab, "p", "color")).toBe(RED);
});
