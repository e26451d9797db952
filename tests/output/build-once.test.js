import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildOnce } from "../../lib/output/build-once.ts";
import { Publisher } from "../../lib/output/publisher.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { flavour } from "../../scaffold/flavour/index.ts";
import { alchira, page, readFiles, scratch } from "../support/project.js";

const PLAIN = page('<p class="~flex +md:p-4 =text-red-500 card" style="color: var(---color-sky-500)">é</p>');
const BROKEN = '<p class="~$x" _$x="top: (">';
const ICON = '<sketch svg$$--icon=""><svg></svg></sketch>';
const B_TOO = { alsoReleased: ["src/b.html"] };
const config = (settings) => ({ "alchira/configure.jsonc": JSON.stringify(settings) });

/** Each has `src/a.html` and `src/z.html` too, which stand alone. */
const CASES = [
  ["nothing else", {}, {}],
  ["a page without syntax", { "src/b.html": page("<p>") }, B_TOO],
  ["a legacy encoding", { "src/b.html": '<meta charset="latin1"><p class="~grid">' }, B_TOO],
  ["a name with a line break", { "src/Icon\r": "", "src/b\n/b.html": PLAIN }, {}],
  ["a file that is only copied", { "src/b.png": "\0" }, {}],
  ["a global that is declared later", { "src/b.html": '<p class="~md:$$x">', "src/c.html": '<p $$x="top: 0">' }, B_TOO],
  ["a component", { "src/b.html": '<p class="+ui$$card">' }, B_TOO],
  [
    "a component that a later file replaces",
    { "src/b.html": '<p class="~ui$$card">', "src/c.html": '<p ui$$card="top: 0">' },
    B_TOO,
  ],
  ["a global without a loader", { "src/b.html": '<p class="ui$$card">', "src/c.html": '<p ui$$card="top: 0">' }, {}],
  ["an unknown global", { "src/b.html": '<p class="~$$x">' }, { codes: ["AL301"] }],
  [
    "a global that attaches markup",
    {
      "src/b.html": page('<p class="~svg$$--icon ~$$x">'),
      "src/c.html": page(`${ICON}<p $$x="~ svg$$--icon"><!-- sketch -->`),
    },
    { ...B_TOO, codes: ["AL310"] },
  ],
  ["a local", { "src/b.html": '<p class="~$x" _$x="top: 0">' }, B_TOO],
  ["a local with keyframes", { "src/b.html": '<p class="~$x" _$x="@keyframes a { to { top: 0 } }">' }, {}],
  [
    "a local that cannot be printed",
    { "src/b.html": '<p class="~$x" _$x="@media (a b c:) { top: 0 }">' },
    { ...B_TOO, codes: ["AL206"] },
  ],
  [
    "locals that `cn` must know",
    { "src/b.html": '<p class="~$x" _$x="display: grid">', "src/c.js": 'import { cn } from "alchira/merge";' },
    {},
  ],
  [
    "a class that a script in a local sketch toggles",
    {
      "src/b.html": '<p class="~flex ~hidden">',
      "src/c.html": `<sketch _$b=""><b onclick="toggle('\\~hidden')"></b></sketch><sketch use="~$b" />`,
    },
    {},
  ],
  ["a private id", { "src/b.html": '<p id="#top" class="~flex">' }, B_TOO],
  ["an inlined stylesheet", { "src/b.html": page("<!-- style -->") }, {}],
  ["an applied utility", { "src/b.html": "<style>p { @--apply grid; }</style>" }, B_TOO],
  ["an unknown name", { "src/b.html": '<p class="~flx">' }, { codes: ["AL301"] }],
  ["a class that has no effect", { "src/b.html": '<p class="~p-2 +p-4">' }, { codes: ["AL306"] }],
  [
    "a library's class",
    { "alchira/libraries/lib.css": "hr { top: 0 } .btn { top: 1px }", "src/b.html": '<p class="~btn">' },
    B_TOO,
  ],
  [
    "a library's class that attaches a component",
    { "alchira/libraries/lib.css": ".btn { top: 0; @--attach ui$$card; }", "src/b.html": '<p class="~btn">' },
    B_TOO,
  ],
  [
    "global CSS that attaches markup which these pages have no place for",
    { "alchira/#extends.css": "p { @--attach svg$$--icon; }", "src/b.html": page(`${ICON}<!-- sketch -->`) },
    { codes: ["AL310", "AL310"] },
  ],
  ["a closed vocabulary", config({ vocabulary: "closed" }), { releasesNone: true }],
  [
    "two outputs for each source",
    config({ proxymap: [{ source: "src" }, { source: "src", target: "out" }] }),
    { releasesNone: true },
  ],
  ["--css-only", { "src/b.html": '<p data-x="\\~flex">' }, { options: { cssOnly: true }, codes: ["AL312"] }],
];

test.each(CASES)("with %s, releasing sources changes no result", (_name, more, expected) => {
  const { options = {}, alsoReleased = [], releasesNone = false, codes = [] } = expected;
  const files = { "src/a.html": PLAIN, "src/z.html": PLAIN.replace("~flex", "~block"), ...more };
  const [root, other] = [scratch(files), scratch(files)];
  const { project, ...publication } = buildOnce({ ...options, root }, true);

  expect(publication).toEqual(new Publisher(new Workspace({ ...options, root: other }), true).publish());
  expect(readFiles(root, null)).toEqual(readFiles(other, null));
  expect(publication.diagnostics.map(({ code }) => code)).toEqual(codes);
  const released = releasesNone ? [] : ["src/a.html", ...alsoReleased, "src/z.html"];
  expect(
    Object.keys(files)
      .filter((path) => project.isReleased(path))
      .sort(),
  ).toEqual(released);
  expect(project.sourcePaths().filter((path) => released.includes(path))).toEqual([]);
});

test("an error after a released page leaves nothing, not even the output folders", () => {
  const proxymap = ["a", "b"].map((name) => ({ source: `src/${name}`, target: `new/out/${name}` }));
  const root = scratch({
    ...config({ proxymap }),
    // This waits for the globals, so the second entry makes the folder that the two share.
    "src/a/1.html": '<p class="~ui$$card">',
    "src/b/1.html": PLAIN,
    "src/b/2.html": BROKEN,
  });
  expect(alchira(root, "build").status).toBe(1);
  expect(readdirSync(root).sort()).toEqual(["alchira", "src"]);
});

test("a released page that has not changed is not written again, and stays on the list", () => {
  const root = scratch({ "src/a.html": PLAIN });
  buildOnce({ root });
  expect(buildOnce({ root })).toMatchObject({ files: ["dist/alchira.css", "dist/a.html"], written: [], removed: [] });
  expect(readdirSync(join(root, "dist")).sort()).toEqual(["a.html", "alchira.css"]);
});

test("a released page does not replace a file that holds declarations", () => {
  const source = '<p class="~$x" _$x="top: 0">';
  const root = scratch({ "src/a.html": PLAIN, "dist/a.html": source });
  expect(() => buildOnce({ root })).toThrow("holds Alchira declarations");
  expect(readFiles(join(root, "dist"))).toEqual({ "a.html": source });
});

test("what another build writes meanwhile is cleaned up like any earlier output", () => {
  const root = scratch({ "src/a.html": '<p class="~$x" _$x="top: 0">' });
  const { removed } = buildOnce({
    root,
    onProgress: (task) => task === "Reading" && alchira(root, "build", "--sourcemap"),
  });
  expect(removed).toEqual(["dist/alchira.css.map"]);
  expect(readdirSync(join(root, "dist")).sort()).toEqual(["a.html", "alchira.css"]);
});

test.each(["a first", "a later"])("%s build whose output is cleared meanwhile still writes every page", (which) => {
  const root = scratch({ "src/a.html": PLAIN, "src/b.html": PLAIN });
  if (which === "a later") buildOnce({ root });
  let calls = 0;
  buildOnce({ root, onProgress: () => calls++ || rmSync(join(root, "dist"), { recursive: true }) });
  expect(Object.keys(readFiles(join(root, "dist")))).toEqual(["a.html", "alchira.css", "b.html"]);
});

test("an output that is deleted from among the staged ones is staged again", () => {
  const root = scratch({ "src/a/a.html": '<p class="~$x" _$x="top: 0">', "src/b/b.html": PLAIN });
  const onProgress = (task, done) => {
    const [staging] = readdirSync(join(root, "dist"));
    if (task === "Reading" && done === 2) rmSync(join(root, "dist", staging, "a"), { recursive: true });
  };
  expect(buildOnce({ root, onProgress }).diagnostics).toEqual([]);
  const output = readFiles(join(root, "dist"));
  expect(Object.keys(output)).toEqual(["a/a.html", "alchira.css", "b/b.html"]);
  expect(output["alchira.css"].match(/\{top:0\}/g)).toHaveLength(1);
});

test("an asset keeps its place against a source of the same name, build after build", () => {
  const root = scratch({
    "src/alchira-assets/x.svg": "source",
    "x.svg": "asset",
    "alchira/#elements.css": "p { background: url(../x.svg) }",
  });
  for (let round = 0; round < 2; round++) {
    buildOnce({ root });
    expect(readFiles(join(root, "dist"))["alchira-assets/x.svg"]).toBe("asset");
  }
});

test("a failed build leaves alone what a dead one staged, if it staged nothing itself", () => {
  const left = { ".alchira-staging-0-0/a.html": "" };
  const root = scratch({ "src/a.html": BROKEN, "dist/.alchira-staging-0-0/a.html": "" });
  expect(buildOnce({ root }).diagnostics).toMatchObject([{ severity: "error" }]);
  expect(readFiles(join(root, "dist"))).toEqual(left);
});

test("a style that was compiled too early counts once towards the limit", () => {
  const prefixes = [...flavour.hashrules.keys()]
    .filter((name) => /^[a-z-]+$/.test(name) && name[0] !== "-")
    .slice(0, 55);
  const root = scratch({
    "alchira/libraries/big.css": `.big { --v: ${"a".repeat(1_000_000)}; @--attach unknown }`,
    "src/a.html": prefixes.map((prefix) => `<p class="~${prefix}:big">`).join(""),
    "src/b.html": '<p $$x="top: 0">',
  });
  expect(buildOnce({ root }).diagnostics.map(({ code }) => code)).toEqual(["AL301"]);
});

test("so does a style block in a file that is linked again", () => {
  const root = scratch({
    "alchira/libraries/big.css": `.big { --v: ${"1".repeat(1e6)} }`,
    "src/a.html": `<p class="~nope">${"<style>p { @--apply big; }</style>".repeat(55)}`,
    "src/b.html": '<p $$x="top: 0">',
  });
  expect(buildOnce({ root }).diagnostics.map(({ code }) => code)).toEqual(["AL301"]);
}, 60_000);

test("released locals still count towards the limit", () => {
  const source = `<p class="~$x" _$x="+ big;">`;
  const sources = Array.from({ length: 101 }, (_, index) => [`src/${index}.html`, source]);
  const root = scratch({
    ...Object.fromEntries(sources),
    "alchira/libraries/big.css": `.big { --v: ${"1".repeat(1e6)} }`,
  });
  expect(buildOnce({ root }).diagnostics).toMatchObject([{ message: expect.stringContaining("project expands to") }]);
}, 60_000);

test("the summary counts released pages", () => {
  const root = scratch({ "src/part.html": '<p class="~flex +$x" _$x="top: 0">\\<b class="~grid">' });
  const { summary } = JSON.parse(alchira(root, "build", "--format", "json").stdout);
  expect(summary).toMatchObject({ files: 2, symbols: 2, escapedTags: 1, toLink: ["dist/alchira.css"] });
});
