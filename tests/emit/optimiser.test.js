import { Features, transform } from "lightningcss";
import { describe, expect, test } from "vitest";
import { NEVER_LOWERED } from "../../lib/emit/lightning.ts";
import { NO_FILES } from "../../lib/files/project-files.ts";
import { compile } from "../../lib/index.ts";
import { Project } from "../../lib/project/project.ts";
import { computed } from "../support/browser.js";
import { page } from "../support/project.js";
import { allComputed, BLUE, RED, useTab } from "../support/render.js";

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
  "font: condensed 30px serif",
  "border-radius: 9px; border-radius: calc(4px - 6px)",
  "z-index: 2; z-index: 1.0; order: 16777217",
  "transition-property: backdrop-filter, mask, opacity; transition-duration: 1s, 2s, 3s",
  "transition: backdrop-filter 1s, opacity 2s",
  "--tone: oklch(0.5 0.1 200); color: var(--tone); box-shadow: var(--x, 0) 0 oklch(0.5 0.1 200)",
  "@keyframes tint { from, to { box-shadow: var(--x, 0) 0 oklch(0.5 0.1 200) } } animation: tint 1s paused",
  "--tone: #ff0000; color: if(style(--tone: #ff0000): green; else: red)",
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

const compiled = (body) => compile(`<p class="~$a" _$a="${body}">`);

test.each([
  ["& > ::-webkit-scrollbar", ">::-webkit-scrollbar{"],
  ["& + a ~ b::scroll-marker", "+a~b::scroll-marker{"],
  ["& > [a='b > c'] .d\\> ::-moz-thumb", ">[a='b > c'] .d\\> ::-moz-thumb{"],
])("a selector that stays as written loses only the spaces around its combinators: %s", (head, expected) => {
  expect(compiled(`${head} { order: 1 }`).css).toContain(expected);
});

test("a browser that needs a prefix transitions the prefixed property in its place", () => {
  expect(compiled("transition-property: backdrop-filter, opacity").css).toMatch(
    /@supports \(-webkit-backdrop-filter:initial\) and \(not .*transition-property:-webkit-backdrop-filter,opacity\}/,
  );
});

test.each([
  ["display: flex", "display:flex"],
  ["user-select: none", "-webkit-user-select:none;-moz-user-select:none;-ms-user-select:none;user-select:none"],
  ["color: lab(0% 0 0)", "{color:#000;"],
  ["color: hwb(0 0% 0%)", "color:red;color:hwb(0 0% 0%)"],
  ["width: clamp(1px, 2vw, 3em)", "width:max(1px,min(2vw,3em));width:clamp(1px,2vw,3em)"],
  ["margin: 0px 0.5px", "{margin:0px .5px}"],
  ["@media (min-resolution: 2dppx) { order: 1 }", "-webkit-min-device-pixel-ratio:2"],
  ["@media (1px <= width < 2px) { order: 1 }", "@media (min-width:1px){@media not all and (min-width:2px){"],
])("old targets get what they need for %s", (body, expected) => {
  const project = new Project(NO_FILES, { config: { vendors: "safari 12, firefox 60, edge 18" } });
  project.update("index.html", `<p class="~$a" _$a="${body}">`);
  expect(project.bundle().stylesheet().css).toContain(expected);
});

test.each(["baseline", "legacy", "safari 12", "safari 5, android 3"])(
  "a colour that only the browser knows may stand beside a wide one, for %s",
  (vendors) => {
    const shapes = [
      "color: light-dark(A, B)",
      "--a: light-dark(A, B)",
      "--a: A B",
      "border-color: A B",
      "border-color: var(--a) A B",
      "box-shadow: 0 0 A, 0 0 B",
      "background: linear-gradient(A, B)",
      "mask-image: radial-gradient(A, B)",
      "filter: drop-shadow(0 0 A) drop-shadow(0 0 B)",
      "color: color-mix(in srgb, light-dark(A, B), red)",
      "color: rgb(from light-dark(A, B) r g b)",
    ];
    const wide = ["oklch(.5 .1 9)", "color(display-p3 1 0 0)", "color-mix(in lab, red, blue)", "red"];
    const bodies = ["currentColor", "Canvas", "ThreeDFace"].flatMap((a) =>
      wide.flatMap((b) => shapes.map((shape) => shape.replace("A", a).replace("B", b))),
    );
    const project = new Project(NO_FILES, { config: { vendors } });
    project.update("index.html", `<p class="~$a" _$a="${bodies.join(";")}">`);
    const css = project.bundle().stylesheet().css.replaceAll(" ", "");
    expect(bodies.filter((body) => !css.includes(body.replaceAll(" ", "")))).toEqual([]);
  },
);

describe("CSS that Lightning CSS cannot read", () => {
  test.each([
    ["@container (width < 1px), (width > 2px)", "@container (width<1px),(width>2px)"],
    ["@container card"],
    ["@container card, page (width)", "@container card,page (width)"],
    ["@container anchored(fallback:flip-block)"],
    ["@container card not style(--n > 3)"],
    ["@container (width>var(--least))"],
    ["@media (resolution:infinite)"],
    ["@scope (a:interest-source)", "a:interest-source)"],
    ["&::scroll-button(*):disabled", "::scroll-button(*):disabled"],
    ["&::column::scroll-marker:not(:target-current)", "::column::scroll-marker:not(:target-current)"],
    ["&::before::marker", "::before::marker"],
    ["&::details-content::before", "::details-content::before"],
    ["&::picker(select):popover-open", "::picker(select):popover-open"],
    ["&::search-text:current", "::search-text:current"],
    [":host-context(.dark) &", ":host-context(.dark)"],
  ])("is passed on if it is valid: %s", (head, expected = head) => {
    const { css, diagnostics } = compiled(`${head} { order: 1 }`);
    expect(diagnostics).toEqual([]);
    expect(css.replace(/ ?([<>,]) ?/g, "$1")).toContain(expected.replace(/ ?([<>,]) ?/g, "$1"));
  });

  test.each([
    "background:url('data:,' cross-origin(anonymous))",
    "order:var(ident('--' attr(id)))",
    "@function --twice(--v <length>) returns <length>{result:calc(var(--v) * 2)}",
  ])("is passed on if it is valid: %s", (body) => {
    expect(compiled(body)).toMatchObject({ css: expect.stringContaining(body), diagnostics: [] });
  });

  test.each([
    ["&::scroll-marker:hovre { order: 1 }", "AL206"],
    ["&:scroll-marker { order: 1 }", "AL206"],
    ["&::before .b { order: 1 }", "AL201"],
    ["&::before:first-child { order: 1 }", "AL201"],
    ["@media (min-width: var(--a)) { order: 1 }", "AL206"],
    ["@media (min-width 40rem) { order: 1 }", "AL206"],
    ["@container (width > 1px), (width 2px) { order: 1 }", "AL206"],
    ["@medai print { order: 1 }", "AL206"],
    ["color: var(tone)", "AL201"],
  ])("is reported if it is a mistake: %s", (body, code) => {
    expect(compiled(body).diagnostics).toMatchObject([{ code }]);
  });
});

test.each([":host(&)", ":is(:host(&), b)", "@scope (:host(&)) { :scope"])(
  "a step styles the shadow host in %s",
  async (head) => {
    const body = `${head} { color: red }${head.includes("{") ? "}" : ""}`;
    const { css, html } = compile(`<p class="+$a" _$a="${body}"></p>`);
    await view.tab.setContent(html);
    await view.tab.$eval(
      "p",
      (host, text) => {
        host.attachShadow({ mode: "open" }).innerHTML = `<style>${text} :host([class][class]) { color: blue }</style>`;
      },
      css,
    );
    expect(await computed(view.tab, "p", "color")).toBe(RED);
  },
);

describe.each(["specificity", "layers"])("by %s, layers keep the order that a browser gives them", (cascade) => {
  const layers = "@layer a { p { color: red } } @layer b { p { color: blue } }";
  test.each([
    [`@import "./more.css" layer(b) print; ${layers}`, BLUE],
    [`@import "./more.css" layer(b) supports(order: none); ${layers}`, BLUE],
    [`@import "./more.css" layer(b) supports(order: 1) screen; ${layers}`, RED],
    [`@import "./more.css" layer(b) screen; @layer a, b; ${layers}`, RED],
    [`@import "./empty.css" layer(b); ${layers}`, RED],
    [`@import "data:text/css," layer(b); @layer a, b; ${layers}`, RED],
    [`@layer b {} ${layers}`, RED],
    [`@layer b { p { margin: 0 } } @layer a, b; ${layers}`, RED],
  ])("%s", async (css, colour) => {
    const tab = await view.show({
      "src/index.html": page(`<p class="~flex"></p>`),
      "alchira/configure.jsonc": JSON.stringify({ cascade }),
      "alchira/#elements.css": css,
      "alchira/more.css": "p { margin: 0 }",
      "alchira/empty.css": "",
    });
    expect(await computed(tab, "p", "color")).toBe(colour);
  });
});

test.each([
  ["color", (colour) => `color:${colour}`],
  ["text-emphasis-color", (colour) => `-webkit-text-emphasis-color:${colour};text-emphasis-color:${colour}`],
])("declarations of %s that differ only in a colour each keep their own", (property, expected) => {
  const project = new Project(NO_FILES, { config: { vendors: "legacy" } });
  for (const colour of ["#a3263f", "#123456", "#0c0d0e"]) {
    project.update("a.html", `<p class="~$a" _$a="${property}: ${colour}">`);
    expect(project.bundle().stylesheet().css).toContain(`{${expected(colour)}}`);
  }
});
