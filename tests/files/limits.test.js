import { statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build, compile, createProject } from "../../lib/index.ts";
import { LIMITS } from "../../lib/limits.ts";
import { alchira, scratch } from "../support/project.js";

const times = (count, make, separator = "") => Array.from({ length: count }, (_, n) => make(n)).join(separator);
const html = (text) => ({ "src/a.html": text });
const body = (css) => html(`<p class="~$a" _$a="${css}">`);
const sheet = (css) => ({ ...html(""), "alchira/#elements.css": css });
const doubling = (count, css) =>
  `${times(count, (n) => `<i _$s${n}="+ $s${n + 1} $s${n + 1};">`)}<i _$s${count}="${css}">`;
const nested = (open, count, inner, close = ")") => open.repeat(count) + inner + close.repeat(count);

/** The command runs under a 1 GB heap. At these sizes, anything quadratic outlasts the test. */
function outcome(files) {
  const { status, stderr } = alchira(scratch(files), "build", "--quiet");
  expect(stderr).not.toMatch(/^\s+at /m);
  return [status, ...new Set(stderr.match(/(?<=(?:error|warning) )AL\d+/g))];
}

describe("past a limit, the input is refused", () => {
  test.each(
    Object.entries({
      "applies that double": () => html(`${doubling(40, "top: 0")}<p class="~$s0">`),
      "a long value applied often": () => html(`${doubling(15, `content: '${"x".repeat(1e5)}'`)}<p class="~$s0">`),
      "a large style applied by many": () =>
        html(doubling(15, "top: 0") + times(2000, (n) => `<p class="~$u${n}" _$u${n}="+ $s0;">`)),
      "a large rule that many classes share": () => ({
        "alchira/libraries/a.css": `${times(5000, (n) => `.a${n}`, ",")} { ${times(5000, (n) => `--a${n}: 0;`)} }`,
        ...html(times(5000, (n) => `<p class="~a${n}">`)),
      }),
      "a deeply nested setting": () => ({
        ...html(""),
        "alchira/configure.jsonc": `{ "sketchpad": { "a": ${nested("[", 2000, "", "]")} } }`,
      }),
      "too many statements": () => sheet("a{b:c;}".repeat(LIMITS.statements)),
      "too many escapes": () => sheet(`a + b { content: '${"\\a".repeat(6e6)}' }`),
      "lists that de-nest": () =>
        body(`${times(9000, (n) => `&[a${n}-]&`, ",")} { ${times(9000, (n) => `&[b${n}]`, ",")} { top: 0 } }`),
      "prefixes without end": () => html(`<p class="~${"md:".repeat(2e5)}flex">`),
      "too many + on a tag": () => html(`<p class="${"+flex ".repeat(5e4)}">`),
      "placeholders without end": () => ({
        ...sheet(times(2000, (n) => `.a${n}{top:0}`)),
        ...html("<!-- style -->".repeat(3e4)),
      }),
    }),
  )("%s", (_name, files) => {
    expect(outcome(files())).toEqual([1, "AL001"]);
  });

  test("a glob whose braces multiply", async () => {
    const root = scratch({ ...html(""), "alchira/configure.jsonc": `{ "include": ["${"{a,b}".repeat(30)}"] }` });
    await expect(build({ root })).rejects.toThrow("expand too far");
  });

  test("imports that repeat", () => {
    const files = { ...sheet('@import "a.css";'.repeat(900)), "alchira/a.css": `/*${" ".repeat(4e6)}*/` };
    expect(outcome(files)).toEqual([1, "AL207"]);
  });
});

describe("below the limits, huge input builds", () => {
  const data = () => `data:image/png;base64,${"Ab+/".repeat(3e6)}`;
  test.each(
    Object.entries({
      "a quoted data URL": () => sheet(`@font-face { src: url("${data()}") }`),
      "a bare data URL": () => body(`background: url(${data()})`),
      "long runs of space": () => sheet(`a${" ".repeat(12e6)}b { top: 0 }`),
      "deeply nested functions and selectors": () =>
        body(
          `top: ${nested("min(1px,", 40, "var(--a)")}; left: ${nested("calc(", 4e4, "1px")}; &${nested(":is(", 9000, "a")} { top: 0 }`,
        ),
      "a chain of applies, each in deep blocks": () =>
        html(
          `${times(90, (n) => `<i _$s${n}="${nested("@media print {", 90, `+ $s${n + 1};`, "}")}">`)}<i _$s90="top: 0" class="~$s0">`,
        ),
      "one rule that attaches much": () => html(`<style>a { @--attach ${"flex ".repeat(15e4)} }</style>`),
      "many insertions": () => html(times(3e4, (n) => `<sketch _$s${n}>\n<hr>\n</sketch><sketch use="~$s${n}" />`)),
    }),
  )("%s", (_name, files) => {
    expect(outcome(files())).toEqual([0]);
  });

  test("many warnings, each silenced", () => {
    expect(outcome(html('<!-- alchira-ignore AL301 -->\n<p class="~$no">\n'.repeat(3e4)))).toEqual([0]);
  });

  test("many unknown names, each near one of many", () => {
    expect(outcome(html(times(2e4, (n) => `<p _$name${n}="" class="~$nane${n}">`)))).toEqual([0, "AL301"]);
  });
});

describe.each([
  ["applies", (n, next) => `<i _$s${n}="${next ? `+ ${next};` : ""} top: 0">`, (n) => `<p class="~$s${n}">`],
  [
    "insertions",
    (n, next) => `<sketch _$s${n}>a${next ? `<sketch use="~${next}" />` : ""}</sketch>`,
    (n) => `<sketch use="~$s${n}" />`,
  ],
])("a chain of %s", (_name, declare, use) => {
  const problems = (links, order) => {
    const chain = times(links + 1, (n) => declare(n, n < links && `$s${n + 1}`));
    return compile(chain + times(links + 1, (n) => use(order(n, links)))).diagnostics;
  };
  const [downwards, upwards] = [(n) => n, (n, links) => links - n];

  test("may be as long as the limit", () => {
    expect([problems(LIMITS.depth, downwards), problems(LIMITS.depth, upwards)]).toEqual([[], []]);
  });

  test.each([LIMITS.depth + 1, 3000])("of %i links is refused alike from either end", (links) => {
    const places = (order) => problems(links, order).map(({ code, column }) => [code, column]);
    expect(places(downwards)).toEqual([["AL001", expect.any(Number)]]);
    expect(places(upwards)).toEqual(places(downwards));
  });
});

test("edits to a long-lived project do not add up to a limit", async () => {
  const project = await createProject({ root: scratch(html("")) });
  const page = (edit) =>
    `<i _$big="--a: '${"x".repeat(1e5)}'"><p _$a="+ ${"$big ".repeat(300)}; top: ${edit}px" class="~$a">`;
  for (let edit = 0; edit < 6; edit++) {
    project.update("src/a.html", page(edit));
    expect(project.diagnostics()).toEqual([]);
  }
});

describe("a file past the size limit", () => {
  const filler = () => "var $a = b<c ? '<p class=\"x\">' : ~d;\n".repeat(LIMITS.fileSize / 32);

  test("is copied if it holds no Alchira syntax", async () => {
    const root = scratch({ "src/bundle.js": filler(), "src/clip.ts": "" });
    truncateSync(join(root, "src/clip.ts"), 2 * LIMITS.fileSize);
    expect((await build({ root })).diagnostics).toEqual([]);
    const sizes = (folder) => ["bundle.js", "clip.ts"].map((name) => statSync(join(root, folder, name)).size);
    expect(sizes("dist")).toEqual(sizes("src"));
  });

  test.each(['<p class="a ~flex">', '<p id=a _$a="top: 0">'])("is refused if it holds %s", async (markup) => {
    expect((await build({ root: scratch(html(filler() + markup)) })).diagnostics).toMatchObject([{ code: "AL504" }]);
  });
});
