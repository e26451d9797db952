// The body of a page starts on line 5.
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { breakpointsOf } from "../../lib/render/browser/page-css.ts";
import { Chrome } from "../../lib/render/chrome/chrome.ts";
import { hasDifferences } from "../../lib/render/report/summary.ts";
import { findBrowser } from "../support/browser.js";
import { page } from "../support/project.js";
import { edited, told, useRenderer } from "./support.js";

const render = useRenderer();
const A = "src/a.html";

describe("a project", () => {
  test("each change has its line, its values, where it shows, and its edit", async () => {
    const files = {
      "alchira/#constants.css": ":root { ---color-brand: teal; ---color-link: var(---color-brand) }",
      "alchira/hashrules.jsonc": '{ "wide": "@media (min-width: 700px)" }',
      "src/parts.html": '<sketch $$base="top: 1px" /><sketch $$btn="+ $$base; &:focus-visible { left: 1px }" />',
      [A]: page(
        [
          '<div class="~p-4"></div>',
          '<div class="~text-link">',
          "<b>Inherits</b></div>",
          '<button class="~$$btn"></button>',
          '<div class="~wide:flex"></div>',
          `<div class="~$a" _$a="&::after { content: ''; width: 50% } #{dark} { &:hover { right: 1px } }"></div>`,
          '<div style="opacity: 0.5"></div>',
          '<div class="~$b" _$b="animation: spin 1ms; @keyframes spin { to { top: 1px } }"></div>',
          '<div class="~$d" _$d="+ p-1 $$base"></div>',
          '<div class="~$c" _$c="margin: 1rem; transition: all 9s"></div>',
        ].join("\n"),
      ),
      "src/other.html": page('<p class="~m-2">'),
    };
    const changed = edited(
      files,
      ["alchira/#constants.css", "teal", "navy"],
      ["alchira/hashrules.jsonc", "700", "900"],
      ["src/parts.html", "top: 1px", "top: 2px"],
      ["src/parts.html", "left: 1px", "left: 2px"],
      [A, "~p-4", "~p-8"],
      [A, "50%", "60%"],
      [A, "right: 1px", "right: 2px"],
      [A, "+ p-1 $$base", "+ p-2"],
      [A, "0.5", "0.6"],
      [A, "to { top: 1px", "to { top: 3px"],
      [A, "margin: 1rem", "margin: 16px"],
    );
    const diff = await render.commit(files, changed);
    expect(told(diff)).toEqual([
      "src/a.html:5 padding 16px → 32px ← class ~p-4 → ~p-8",
      "src/a.html:6 color rgb(0, 128, 128) → rgb(0, 0, 128) ← ---color-brand teal → navy",
      "src/a.html:7 color rgb(0, 128, 128) → rgb(0, 0, 128) ← ---color-brand teal → navy",
      "src/a.html:8 top 1px → 2px ← $$base top: 1px → 2px",
      "src/a.html:8 left 1px → 2px (focus) ← $$btn left: 1px → 2px",
      "src/a.html:9 display flex → block (700–899px) ← #{wide} @media (min-width: 700px) → @media (min-width: 900px)",
      "src/a.html:10 ::after width 50% → 60% ← $a width: 50% → 60%",
      "src/a.html:10 right 1px → 2px (dark, hover) ← $a right: 1px → 2px",
      "src/a.html:11 opacity 0.5 → 0.6 ← style opacity: 0.5 → 0.6",
      expect.stringMatching(
        /^src\/a.html:12 @keyframes 100% \{ top: 1px; \} → 100% \{ top: 3px; \} ← @keyframes \S+ changed$/,
      ),
      "src/a.html:13 padding 4px → 8px ← $d + p-1 → p-2",
      "src/a.html:13 top 1px → auto ← $d + $$base removed",
    ]);
    expect(diff.pages).toMatchObject({ total: 2, opened: [{ path: A }] });
    expect(diff.moved).toBeGreaterThan(0);
  });

  test("no browser starts if no page can differ", async () => {
    const files = { [A]: page('<p class="~$$a">'), "src/parts.html": '<sketch $$a="top: 0" /><sketch $$b="top: 0" />' };
    const chrome = () => expect.unreachable();
    const diff = await render.commit(files, edited(files, ["src/parts.html", '$$b="top: 0', '$$b="top: 1px']), {
      chrome,
    });
    expect(hasDifferences(diff)).toBe(false);
  });

  test("a changed image or script opens the pages that load it", async () => {
    const image = (height) => `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="${height}"/>`;
    const files = {
      "src/my logo.svg": image(10),
      "src/image.html": page('<img src="my%20logo.svg" loading="lazy" alt="">'),
      "src/app.js": 'import("./late.js");',
      "src/late.js": 'document.querySelector("main").innerHTML = `<p class="~$$note">Hi</p>`;',
      "src/script.html": page('<main class="~block"></main><script src="app.js"></script>'),
      "src/parts.html": '<sketch $$note="top: 1px" />',
      "src/other.html": page("<p>"),
    };
    const diff = await render.commit(files, {
      "src/my logo.svg": image(90),
      ...edited(files, ["src/parts.html", "1px", "2px"]),
    });
    expect(diff.pages.opened).toMatchObject([{ path: "src/image.html", moved: 1 }, { path: "src/script.html" }]);
    expect(told(diff)).toEqual(["src/script.html:5 top 1px → 2px ← $$note top: 1px → 2px"]);
    expect(diff.changes).toMatchObject([{ tag: "p", text: "Hi", written: false }]);
    expect(diff.unrendered).toEqual([]);
  });

  test("what no view shows is listed, and counts as a difference", async () => {
    const files = {
      [A]: page('<input class="~checked:top-1 ~print:left-1" type="checkbox">'),
      "src/card.jsx": 'export default () => <p className="~p-1" />;',
    };
    const changed = edited(files, [A, "top-1", "top-2"], [A, "left-1", "left-2"], ["src/card.jsx", "p-1", "p-2"]);
    const diff = await render.commit(files, changed);
    expect(diff.changes).toEqual([]);
    expect(diff.unrendered.map(({ when }) => when).sort()).toEqual(["&:checked", "@media print", "in no HTML page"]);
    expect(hasDifferences(diff)).toBe(true);
  });

  test("a large site gives the same answer from few pages as from all", async () => {
    const tags = [
      '<p class="~$$note">',
      '<h1 class="~$$note +p-1">',
      '<p class="~$$note +text-lg +p-1">',
      '<h2 class="~md:$$note">',
    ];
    const pages = Array.from({ length: 21 }, (_, at) => [`src/${at}.html`, page(`${tags[at % 4]}<b>${at}</b>`)]);
    const files = {
      ...Object.fromEntries(pages),
      "src/parts.html": '<sketch $$note="padding: 1px; font-size: 1em" />',
    };
    const changed = { "src/parts.html": '<sketch $$note="padding: 2px; font-size: 2em" />' };
    const few = await render.commit(files, changed);
    const all = await render.commit(files, changed, { opensAll: true });
    expect([few.pages.opened.length + few.pages.inferred, all.pages.opened.length]).toEqual([21, 21]);
    expect(few.pages.opened.length).toBeLessThan(5);
    expect(told(few).sort()).toEqual(told(all).sort());
    expect(few.changes.filter(({ inferred }) => inferred).length).toBeGreaterThan(20);
  });

  test("components, layouts and Markdown lead to the lines that wrote them", async () => {
    const files = {
      "alchira/configure.jsonc":
        '{ "collections": { "posts": { "source": "src/blog", "layout": "$$page" } }, "hash": true }',
      "src/layout.html": `<sketch $$page props="title">${page('<main class="~$prose" _$prose="h2 { top: 1px }"><slot></slot></main>')}</sketch>`,
      "src/card.html": '<sketch $$card="left: 1px" props>\n<article class="~$$card"><slot></slot></article></sketch>',
      "src/blog/tea.md": "---\ntitle: Tea\n---\n\n## Brewing\n",
      [A]: '<sketch use="~$$page" title="A">\n<sketch use="~$$card" class="+p-1">\n<h2>Slot</h2></sketch></sketch>',
    };
    const diff = await render.commit(files, edited(files, ["src/layout.html", "1px", "2px"], [A, "+p-1", "+p-2"]));
    expect(told(diff)).toEqual([
      "src/a.html:3 top 1px → 2px ← $prose top: 1px → 2px",
      "src/blog/tea.md:5 top 1px → 2px ← $prose top: 1px → 2px",
      "src/card.html:2 padding 4px → 8px ← class +p-1 → +p-2",
    ]);
    expect(diff.changes[2].properties[0].edits[0].at).toMatchObject({ path: A, line: 2 });
  });
});

describe("two built folders", () => {
  const app = (name, css) => ({
    "index.html": page(
      '<div id="app"></div>',
      `<link rel="stylesheet" href="/base/${name}.css"><script type="module" src="/base/${name}.js"></script>`,
    ),
    [`${name}.js`]: `app.innerHTML = location.pathname === "/" ? '<p class="${name}">Home</p>' : '<h1 class="${name}">Cart</h1>';`,
    [`${name}.css`]: css,
  });

  test("other class names and other CSS that compute the same are no change", async () => {
    const diff = await render.folders(
      app("old", ".old { padding-inline: 1rem; color: red }"),
      app("new", ".new { padding: 0 16px; color: #f00 }"),
    );
    expect(diff.pages.opened).toHaveLength(1);
    expect(hasDifferences(diff)).toBe(false);
  });

  test("a change is found on a route, below a base path, with its rule", async () => {
    const css = (top) => `h1.a { &:where(.dark *) { @media (width < 30rem) { top: ${top} } } }`;
    const diff = await render.folders(
      app("a", css("1px")),
      { ...app("a", css("2px")), "new.html": "" },
      { routes: ["cart"] },
    );
    expect(told(diff)).toEqual([
      expect.stringMatching(/^index.html:5 top 1px → 2px \(below 480px, dark\) ← h1.a.* top: 1px → 2px$/),
    ]);
    expect(diff).toMatchObject({ changes: [{ tag: "h1", pages: ["/cart"] }], pages: { added: ["new.html"] } });
  });

  test("a page that redirects, alerts or draws random numbers is compared as it is", async () => {
    const site = (top) => ({
      "a.html": page(
        `<p style="top: ${top}"></p><script>alert(1); document.body.style.left = Math.random() + "px"; onload = () => { location = "/b.html" }</script>`,
      ),
    });
    expect(told(await render.folders(site("1px"), site("2px")))).toEqual([
      "a.html:5 top 1px → 2px ← style top: 1px → 2px",
    ]);
  });

  test("a page that hangs is reported", async () => {
    const site = (text) => ({ "a.html": page(`${text}<script>for (;;);</script>`) });
    const diff = await render.folders(site("a"), site("b"), { timeout: 1000 });
    expect(diff.pages.failed).toEqual([{ path: "a.html", reason: "it did not finish in 1 s" }]);
  });

  test("nothing is loaded from another host unless that is allowed", async () => {
    const seen = [];
    const server = createServer((_request, response) =>
      response.writeHead(200, { "content-type": "text/css" }).end("p { top: 9px !important }"),
    );
    server.on("connection", () => seen.push("connection"));
    await new Promise((done) => server.listen(0, "127.0.0.1", done));
    onTestFinished(() => server.close());
    const host = `127.0.0.1:${server.address().port}`;
    const head = `<link rel="preconnect" href="http://${host}"><link rel="stylesheet" href="http://${host}/a.css">`;
    const site = (top) => ({
      "a.html": page(`<p style="top: ${top}"></p><script>new WebSocket("ws://${host}")</script>`, head),
    });

    const offline = await render.folders(site("1px"), site("2px"));
    expect(offline).toMatchObject({ changes: [{ tag: "p" }], unloaded: { remote: [`http://${host}`] } });
    expect(seen).toEqual([]);

    const chrome = new Chrome(await findBrowser(), true);
    onTestFinished(() => chrome.close());
    const online = await render.folders(site("1px"), site("2px"), { chrome: () => chrome, allowsRemote: true });
    expect(online).toMatchObject({ changes: [], unloaded: { remote: [] } });
  });
});

test.each([
  ["(min-width: 48rem)", [768]],
  ["screen and (max-width: 767.98px)", [768]],
  ["not all and (width >= 40em)", [640]],
  ["(400px <= width <= 700px)", [400, 701]],
  ["(400px < width < 700px) and (min-height: 500px)", [401, 700]],
])("the breakpoints of %s", (query, widths) => {
  expect(breakpointsOf(query)).toEqual(widths);
});
