import { describe, expect, test } from "vitest";
import { compile } from "../../lib/index.ts";
import { SAMPLES } from "../scan/samples.js";
import { page } from "../support/project.js";
import { built } from "./support.js";

const LINE_ENDS = { LF: "\n", CRLF: "\r\n", CR: "\r" };
const SKETCH = "<sketch _$$list>\n<ul>\n<li>\n</ul>\n</sketch>\n<sketch _$$--icon>\n<svg>\n</svg>\n</sketch>\n";
const PAGE = page(
  `<p class="~flex\n  ~$a" _$a="\n  ~ $$--icon;\n  content: 'a\\\nb';\n"\n  {@media\n  print}&="\n  top: 0">
<b {.dark}&="\n  top: 0;\n  left: 0">\n<sketch use="~$$list" />\n<!-- sketch -->\n<style>\na {\n  @--apply flex;\n}\n</style>`,
);

describe.each(Object.entries(LINE_ENDS))("a file with %s", (_name, lineEnd) => {
  const saved = (text, end = lineEnd) => text.replaceAll("\n", end);

  test.each(Object.keys(SAMPLES))("%s compiles as with LF", (filename) => {
    const { html, css } = compile(SAMPLES[filename], { filename });
    expect(compile(saved(SAMPLES[filename]), { filename })).toMatchObject({ html: saved(html), css });
  });

  test.each(Object.entries(LINE_ENDS))("keeps its line ends, with sketches from a file with %s", async (_, other) => {
    const project = (own, others) => ({
      "src/index.html": saved(PAGE, own),
      "src/inline.html": saved(page("", "\n<!-- style -->\n"), own),
      "src/parts.html": saved(SKETCH, others),
      "alchira/#elements.css": saved("a,\nb {\n  top: 0;\n}\n", others),
      "alchira/configure.jsonc": saved('// Comment\n{\n  "strict": true\n}\n', others),
    });
    const clean = await built(project("\n", "\n"), { debug: true });
    const { text, problems } = await built(project(lineEnd, other), { debug: true });
    expect(problems).toEqual([]);
    expect(text).toEqual({
      "alchira.css": clean.text["alchira.css"],
      "index.html": saved(clean.text["index.html"]),
      "inline.html": saved(clean.text["inline.html"]),
    });
  });

  test("counts its lines in a diagnostic", () => {
    expect(compile(saved('\n\n<p class="~flx">')).diagnostics).toMatchObject([{ line: 3, column: 12 }]);
  });
});

test("with mixed line ends, each line keeps its own, and gives it to what is inserted there", () => {
  const use = '<sketch use="~$a" />';
  const { html } = compile(`<sketch _$a>a\rb</sketch>\n${use}\r\n<p class="~flex\r~grow\r\n~p-1">\n${use}\n${use}`);
  expect(html).toBe('a\r\nb\r\n<p class="_flex\r_grow\r\n_p-1">\na\nb\na\nb');
});
