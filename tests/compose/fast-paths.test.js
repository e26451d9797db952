import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { plainYaml } from "../../lib/compose/data/plain-yaml.ts";
import { readYaml } from "../../lib/compose/data/yaml.ts";
import { plainBlockAt } from "../../lib/compose/markdown/plain-blocks.ts";
import { markdownToHtml } from "../../lib/compose/markdown/to-html.ts";

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 60) * 50 };
const joined = (part, maxLength, glue = "") => fc.array(part, { minLength: 1, maxLength }).map((all) => all.join(glue));
/** Mostly what is plain, with now and then something that may not be. */
const mostly = (plain, odd, weight = 8) =>
  fc.oneof({ weight, arbitrary: fc.constantFrom(...plain) }, { weight: 1, arbitrary: fc.constantFrom(...odd) });

const SPANS = [
  "tea",
  "é",
  " cake ",
  "a b",
  " *a* ",
  " **a b**.",
  "(_a_)",
  " __a__",
  "`a*`",
  "[a](b.c#d)",
  "[a](https://a.b/c?d=e)",
  "![a](b)",
  "a_b",
  " & ",
  '"',
  "!",
];
const ODD = [
  ..."*_`[]()<>\\&|#!-=:;~'1. \t\0\u00A0\u2028×",
  "**",
  "```",
  "&amp;",
  "](",
  "//",
  "http://",
  "[a]: b",
  "[a](data:b)",
  "[a](//b)",
  "[a](http://B_.c:1)",
  "  ",
];
const INLINE = joined(mostly(SPANS, ODD), 4).map((it) => it.trim());
const LEADS = ["", "", "- ", "* ", "1. ", "> ", "## "];
const LINES = fc.tuple(
  mostly(LEADS, [
    "2. ",
    "+ ",
    " ",
    "    ",
    "#",
    ">",
    "1) ",
    "---",
    "===",
    "```",
    "- ```",
    "> ~~~",
    "<pre>",
    "<!--",
    "<div>",
    "  - ",
  ]),
  fc.array(INLINE, { minLength: 1, maxLength: 2 }),
);
const ROW = fc.tuple(INLINE, mostly(["a", ""], ODD)).map(([a, b]) => `| ${a} |${b}|`);
const BLOCK = fc.oneof(
  { weight: 5, arbitrary: LINES.map(([lead, lines]) => lines.map((it) => lead + it).join("\n")) },
  fc
    .tuple(mostly(["", "js"], ODD), joined(mostly(["a < b", "\n", " "], ODD), 4))
    .map(([info, code]) => `\`\`\`${info}\n${code}\n\`\`\``),
  fc.tuple(ROW, mostly(["|-|-|", "| --- | --- |"], ["|-|", "|:-|-|", "-|-"]), ROW).map((rows) => rows.join("\n")),
);
const DOCUMENT = joined(
  fc.tuple(BLOCK, mostly(["\n\n"], ["\n", "", "\n \n", "\n\n\n", "\r\n"], 3)).map((it) => it.join("")),
  4,
);

test("any Markdown gives the HTML that markdown-it alone does", { timeout: 30 * 60_000 }, () => {
  const alone = new MarkdownIt("commonmark", { xhtmlOut: false }).enable("table");
  const htmlOf = (text) =>
    markdownToHtml(text, "marker", (url) => url)
      .map(({ html }) => html)
      .join("");
  const taken = new Set();
  const property = fc.property(DOCUMENT, (text) => {
    taken.add(/[a-z]+/.exec(plainBlockAt(text, 0, { linkFor: String, idFor: String })?.html ?? "none")[0]);
    expect(htmlOf(text).replace(/(?<=<h\d) id="[^"]*"/g, "")).toBe(alone.render(text));
    // A definition sends all to the parser, so this compares the ids too.
    expect(htmlOf(text)).toBe(htmlOf(`[unused]: a\n\n${text}`));
  });
  fc.assert(property, settings);
  expect([...taken].sort()).toEqual(["blockquote", "h", "none", "ol", "p", "pre", "table", "ul"]);
});

test("front matter that is read without the parser has the parser's values and places", {
  timeout: 30 * 60_000,
}, () => {
  const text = joined(
    mostly(
      ["Tea", "é", "1.10", "a b", "true", "null", "2026-01-02T10:00"],
      [...`:#&*!|>'"%@\\[]{},?-~ \t\u0085\u00A0`, ": ", " #"],
      3,
    ),
    3,
  );
  const value = fc.oneof(
    text,
    text.map((it) => `"${it}"`),
    joined(text, 3, ", ").map((it) => `[${it}]`),
  );
  const line = fc.tuple(
    mostly(["title", "a-b", "date", "tags"], ["null", "True", " a", "1", "<<"]),
    value,
    mostly(["\n", "\r\n"], [" \n", "\n  more\n"]),
  );
  let taken = 0;
  const property = fc.property(
    joined(
      line.map(([name, it, end]) => `${name}: ${it}${end}`),
      2,
    ),
    (yaml) => {
      const plain = plainYaml("a.md", yaml, 4);
      if (plain) expect(plain).toEqual(readYaml("a.md", yaml, 4, (problem) => expect.fail(problem.message)));
      if (plain) taken++;
    },
  );
  fc.assert(property, settings);
  expect(taken).toBeGreaterThan(settings.numRuns / 10);
});
