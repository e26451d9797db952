import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "../../lib/limits.ts";
import { hostFor } from "../../lib/scan/hosts/hosts.ts";
import { mayHoldSyntax, onlyLoadsGlobals, scan } from "../../lib/scan/scan.ts";
import { SAMPLES } from "../scan/samples.js";
import { findings } from "../scan/support.js";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 1500) };
const PATHS = [...Object.keys(SAMPLES), "a.css"];
const run = (path, text, options) => scan(path, text, hostFor(path), options);

const ORDINARY = [
  ..."<>/\"'`{}()[]\\@%?!*;:, \n\t\u00A0😀",
  ...[
    "<p",
    "</p>",
    "<p>",
    ' class="',
    ' id="',
    ' title="',
    "a",
    "b-c",
    "<!--",
    "-->",
    "{{",
    "}}",
    "{%",
    "%}",
    "<?php ",
  ],
  ...["?>", "<script>", "</script>", "<style>", "</style>", "<svg>", "<head>", "```", "/*", "*/", "//", "\r\n"],
];
const OURS = [
  ..."~+=$#&“”",
  ...[
    " _$a=",
    ' _$a="top: 0"',
    " {.a}&=",
    ' &="= ~a"',
    ' class="~a b"',
    ' id="#a"',
    " ~a",
    " #a ",
    "\\#a",
    "\\~a",
    "\\<p",
  ],
  ...[
    "<sketch>",
    "<sketch _$b>",
    "</sketch>",
    "<sketch />",
    "<style _$c>",
    "<!-- style -->",
    "/* al */",
    "&quot;",
    "${",
  ],
  ...["var(---a)", "@--apply a;", " className={", " :class='", " class:"],
];
const soup = (parts) => fc.array(fc.constantFrom(...parts), { maxLength: 40, size: "max" }).map((it) => it.join(""));

const mutation = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", ...ORDINARY, ...OURS));
const mutatedSample = fc
  .tuple(fc.constantFrom(...Object.entries(SAMPLES)), fc.array(mutation, { maxLength: 6 }), fc.nat(1500))
  .map(([[path, sample], mutations, length]) => {
    const mutate = (text, [at, cut, part]) =>
      text.slice(0, at % text.length) + part + text.slice((at % text.length) + cut);
    return [path, mutations.reduce(mutate, sample).slice(0, length)];
  });
const anyFile = fc.oneof(mutatedSample, fc.tuple(fc.constantFrom(...PATHS), soup([...ORDINARY, ...OURS])));
const forAnyFile = (check) =>
  fc.assert(
    fc.property(anyFile, ([path, text]) => void check(path, text)),
    RUNS,
  );

/** The findings, less the class texts that hold a sigil but no token that could load anything. */
function effects(path, text) {
  const result = run(path, text);
  const loads = ({ start, end }) => /(?:^|\s)[~+=][\w$]|\$\w/.test(text.slice(start, end));
  return findings({ ...result, markup: { ...result.markup, classTexts: result.markup.classTexts.filter(loads) } });
}

test("text without Alchira syntax yields nothing", () => {
  const check = (path, text) => void expect(effects(path, text)).toEqual([]);
  fc.assert(fc.property(fc.constantFrom(...PATHS), soup(ORDINARY), check), RUNS);
});

test("every span lies in its markup, and edits nest or keep apart", () => {
  forAnyFile((path, text) => {
    const result = run(path, text);
    const isIn = (outer) => (it) => outer.start <= it.start && it.start <= it.end && it.end <= outer.end;
    const spans = [
      ...result.problems.map(({ at }) => at),
      ...result.declarations.flatMap(({ at, body }) => [at, body]),
    ];
    expect(spans.filter((it) => !isIn({ start: 0, end: text.length })(it))).toEqual([]);

    const templates = [...result.declarations, ...result.previews].flatMap(({ template }) => template ?? []);
    for (const markup of [result.markup, ...templates]) {
      const { edits, classTexts, escapedLoads, idUses, insertions, placeholders } = markup;
      const changes = [edits, classTexts, escapedLoads, idUses, insertions, placeholders].flat();
      expect(changes.filter((it) => !isIn(markup)(it))).toEqual([]);
      const crosses = (a) => changes.some((b) => a.start < b.start && b.start < a.end && a.end < b.end);
      expect(changes.filter(crosses)).toEqual([]);
    }
  });
});

test("skimming plain tags changes no result", () => {
  // Keeping tags turns skimming off.
  forAnyFile((path, text) => expect(run(path, text)).toEqual({ ...run(path, text, { keepTags: true }), tags: [] }));
});

test("nor does it where nearly all tags are plain", () => {
  const name = fc.constantFrom(
    "p",
    "P",
    "Card",
    "a.b",
    "html",
    "head",
    "body",
    "meta",
    "base",
    "noscript",
    "svg",
    "br",
  );
  const attribute = fc.constantFrom(
    ...[' class="~a +b"', ' className="~a $b"', ' className="a"', ' class="~a "', ' CLASS="=a"', ' iconClass="~a"'],
    ...[" hidden", ' href="/a?b=c+d"', ' title="~a"', ' onclick="a=b"', " a={b}", ' _$b="top: 0"', "\n"],
  );
  const start = fc
    .tuple(name, fc.array(attribute, { maxLength: 2 }), fc.constantFrom(">", ">", "/>", " />"))
    .map(([tag, attributes, end]) => `<${tag}${attributes.join("")}${end}`);
  const between = fc.constantFrom("a", " ", "\\", "<!doctype html>", '{"~c"}', ' + "~d" + ', "<>", "</>");
  const end = name.map((it) => `</${it}>`);
  const markup = fc.array(fc.oneof(start, start, end, between), { maxLength: 14, size: "max" });
  const property = fc.property(
    fc.constantFrom("a.html", "a.jsx", "a.astro", "a.mdx", "a.vue"),
    markup,
    (path, parts) => {
      const text = parts.join("");
      expect(run(path, text)).toEqual({ ...run(path, text, { keepTags: true }), tags: [] });
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 4 * RUNS.numRuns });
});

test("the pre-check misses nothing", () => {
  const sparse = fc.tuple(soup(ORDINARY), fc.constantFrom(...OURS), soup(ORDINARY)).map((parts) => parts.join(""));
  const check = (path, text) => {
    if (!mayHoldSyntax(text)) expect(effects(path, text)).toEqual([]);
  };
  fc.assert(fc.property(fc.constantFrom(...PATHS), sparse, check), RUNS);
});

test("a text that seems only to load globals declares none", () => {
  const parts = [..."~+=: \"'/{}\u00A0", "<p ", "<sketch ", ">", "a", "&", "class", "[", "]", "{{", "}}"];
  const name = fc.constantFrom("$$a", "a$$b", "a$$$b", "é$$b");
  const text = fc
    .tuple(
      soup(parts).map((it) => it.slice(0, 6)),
      fc.constantFrom(..."~+=: "),
      name,
    )
    .map((it) => `<p ${it.join("")}="top: 0">`);
  const seen = new Set();
  const check = (path, source) => {
    const declares = run(path, source).declarations.some(({ kind }) => kind === "global");
    seen.add(`${onlyLoadsGlobals(source)} ${declares}`);
    expect(onlyLoadsGlobals(source) && declares).toBe(false);
  };
  fc.assert(fc.property(fc.constantFrom(...PATHS), text, check), RUNS);
  expect(seen.size).toBe(3);
});

test("the pre-check passes over an ordinary page", () => {
  const page = `<!doctype html><style>a { color: #fff; }</style><a class="a b" href="#top">1 + 1 = 2 &amp; $ 3</a>`;
  expect(mayHoldSyntax(page)).toBe(false);
});

// Anything quadratic in these runs into the test's time-out.
const OPENERS = [
  ...[
    "<a {{ ",
    '<a b="',
    "{{ '",
    '{{ "}}" ',
    "{% ",
    "<? ",
    "<!--",
    "<a ",
    "</",
    "a{{a}}",
    "{",
    "(",
    "`",
    "`` ` ",
    "${",
    "/*",
  ],
  ...[
    '<p _$a="[ ">',
    '<p _$a="/* ">',
    "<p _$a={",
    "<p {.a}&",
    "<script>",
    "<title>",
    "@if(",
    "x! / ",
    "<T>(",
    "<b/>,",
    "\\",
    "~a",
  ],
];
test.each(["a.html", "a.blade.php", "a.svelte", "a.tsx", "a.md"])("unclosed openers in %s do not stall", (path) => {
  for (const opener of OPENERS) {
    const first = path === "a.tsx" ? '<p class="~a" />;' : '<p class="~a">';
    const { markup, problems } = run(path, first + opener.repeat(200_000 / opener.length));
    expect(markup.classTexts.length === 1 || problems[0].code === "AL001", opener).toBe(true);
  }
});

test.each([
  ["a.html", "<sketch>"],
  ["a.jsx", "<p a={"],
  ["a.ts", "`${"],
  ["a.html", '<script type="text/template">'],
])("deep nesting in %s is refused: %s", (path, opener) => {
  expect(run(path, opener.repeat(LIMITS.depth * 100)).problems).toMatchObject([{ code: "AL001" }]);
});

test("a string of many megabytes in a script is passed over", () => {
  const { markup, problems } = run("a.js", `f("${'a\\"'.repeat(4_000_000)}", /* al */ "~a")`);
  expect([markup.classTexts.length, problems]).toEqual([1, []]);
});
