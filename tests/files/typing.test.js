import { describe, expect, test } from "vitest";
import { page } from "../support/project.js";
import { built } from "./support.js";

describe("composed and decomposed accents are one name", () => {
  /** `defined` spells each name where it is made, files included, and `used` where it is referred to. */
  const project = (defined, used) => ({
    "alchira/configure.jsonc": JSON.stringify({
      proxymap: [{ source: `${used}s`, target: "dist" }],
      include: [`vues-${used}/*.php`],
      exclude: [`${used}s/old-${used}.html`],
      safelist: [`~$$${used}`, `~text-${used}2`],
      tokens: `${used}.json`,
    }),
    [`${defined}.json`]: JSON.stringify({
      color: { [`${defined}1`]: { $value: "#123456" }, [`${defined}2`]: { $value: `{color.${used}1}` } },
    }),
    "alchira/hashrules.jsonc": `{ "${defined}": "@media print", "also": "#{${used}}" }`,
    "alchira/#constants.css": `@import "./${used}/${used}.css"; :root { ---color-${defined}: red }`,
    [`alchira/${defined}/${defined}.css`]: `a { background: url(${used}.png) }`,
    [`alchira/${defined}/${defined}.png`]: "image",
    [`alchira/libraries/${defined}.1.a.css`]: `.${defined} { top: 1px }`,
    [`vues-${defined}/a.php`]: '<p class="~grid">',
    [`${defined}s/old-${defined}.html`]: '<p class="~hidden">',
    [`${defined}s/${defined}.png`]: "image",
    [`${defined}s/parts.html`]: `<sketch _$$${defined}="left: 1px; background: url(${used}.png)"><hr></sketch>`,
    [`${defined}s/index.html`]: `<p id="#${defined}" class="~${used}:${used}$${used} ~also:border-${used} ~$${used}"
      _$${defined}="#{${used}} { color: var(---color-${used}) } + $$${used};" style="color: var(---color-${used})">
      <a href="#\\#${used}"><sketch use="~$$${used}" />`,
  });
  const [composed, decomposed] = ["café".normalize("NFC"), "café".normalize("NFD")];

  test.each([
    ["decomposed", "composed", decomposed, composed],
    ["composed", "decomposed", composed, decomposed],
    ["decomposed", "decomposed", decomposed, decomposed],
  ])("defined %s and used %s", async (_defined, _used, defined, used) => {
    const clean = await built(project(composed, composed));
    const { text, problems } = await built(project(defined, used));
    expect([clean.problems, problems]).toEqual([[], []]);
    expect(text["index.html"]).toBe(clean.text["index.html"]);
    // A URL must spell a file as the server's disk does.
    expect(text["alchira.css"]).toBe(clean.text["alchira.css"].replaceAll(encodeURI(composed), encodeURI(defined)));
    expect(Object.keys(text)).toEqual(Object.keys(clean.text).map((path) => path.replaceAll(composed, defined)));
  });

  test("and order files alike", async () => {
    const cssWith = async (name) => {
      const files = { [`src/${name}.html`]: '<p class="~$$a" _$$a="top: 1px">' };
      return (await built({ ...files, "src/cafz.html": '<p class="~$$b" _$$b="top: 2px">' })).text["alchira.css"];
    };
    expect(await cssWith(decomposed)).toBe(await cssWith(composed));
  });
});

test("upper-case extensions, tags and attributes, and spaces around =", async () => {
  const { text, problems } = await built({
    "src/A.HTML": page('<P CLASS = "~tx$ink ~$a" _$a\n=\n"top: 0"><SKETCH USE = "~$$rule" />').replace(
      /head>/g,
      "HEAD>",
    ),
    "src/PARTS.HTM": "<SKETCH _$$rule><HR></SKETCH>",
    "src/B.Blade.PHP": "<p @class(['~flex'])>",
    "src/C.CSS": "a { @--apply grow }",
    "alchira/libraries/tx.1.A.CSS": ".ink { color: red }",
  });
  expect(problems).toEqual([]);
  expect(Object.keys(text)).toEqual(["A.HTML", "B.Blade.PHP", "C.CSS", "alchira.css"]);
  expect(text["A.HTML"]).toMatch(/href="alchira.css"><\/HEAD>[\s\S]*<P CLASS = "_tx-ink-\w+ _\w+"><HR>/);
  expect([text["B.Blade.PHP"], text["C.CSS"]]).toEqual(["<p @class(['_flex'])>", "a{flex-grow:1}"]);
});

test("Windows separators in the config and in options", async () => {
  const { text, problems } = await built(
    {
      "alchira/configure.jsonc": JSON.stringify({
        proxymap: [{ source: ".\\web\\pages\\", target: "elsewhere", stylesheet: "css\\site.css" }],
        include: ["app\\**\\*.php"],
        exclude: ["web\\pages\\old"],
      }),
      "app/views/a.php": '<p class="~grid">',
      "web/pages/old/a.html": '<p class="~hidden">',
      "web/pages/index.html": page('<p class="~flex">'),
    },
    { out: ".\\dist\\" },
  );
  expect(problems).toEqual([]);
  expect(Object.keys(text)).toEqual(["css/site.css", "index.html"]);
  expect(text["css/site.css"].match(/\._\w+/g).sort()).toEqual(["._flex", "._grid"]);
});

test("no-break spaces are spaces, outside strings", async () => {
  const project = (space) => {
    const files = {
      "alchira/configure.jsonc": '{ "safelist": ["~grid ~shadow-a"], "vendors": "chrome >= 100" } // "',
      "alchira/hashrules.jsonc": '{ "wide": "@media (min-width: 1px)" }',
      "tokens.json": '{ "shadow": { "a": { "$value": "0 1px red" } } }',
      "alchira/#constants.css": ":root { ---gap: 1px 2px }",
      "alchira/libraries/a.css": ".ink > b { @--attach flex; margin: var(---gap) 0; content: 'a\u202F' }",
      "src/index.html": '<p\tclass=" ~wide:ink ~$a plain"\t_$a=" + p-1 m-1; top: 0"\t{@media print}&="top: 1px">',
      "src/a.css": "a{ @--apply p-1 m-1; top: 0 }",
    };
    const typed = (text) => text.replaceAll(" ", space).replace("\u202F", "\u00A0");
    return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, typed(text)]));
  };
  const clean = await built(project(" "));
  const { text, problems } = await built(project("\u00A0"));
  expect(problems).toEqual([]);
  expect(text).toEqual(clean.text);
  expect(text["alchira.css"]).toContain("'a\\a0 '");
});

describe("curly quotes are named as the cause", () => {
  test.each([
    ["alchira/configure.jsonc", "{ “strict”: true }"],
    ["alchira/configure.jsonc", '{ "salt": "a” }'],
    ["alchira/configure.jsonc", '{ "salt”: "a" }'],
    ["alchira/hashrules.jsonc", '{ "wide": ‘@media print’ }'],
    ["alchira/hashrules.jsonc", '{ "open": "[state=“open”]" }'],
    ["alchira/#constants.css", ":root { ---font-body: “Inter”, serif }"],
    ["alchira/#constants.css", ':root { ---font-body: "Inter”, serif }'],
    ["alchira/#at-rules.css", "@import url(“a.css”);"],
    ["tokens.json", '{ "a": { "$value": “red” } }'],
    ["tokens.json", '{ "a": { "$value": "“Inter”, serif" } }'],
    ["alchira/libraries/a.css", ".a::before { content: ‘x’ }"],
    ["src/a.html", '<p class="~$a" _$a="font-family: ‘Inter’, serif">'],
    ["src/a.html", '<p class="~$a" _$a=“top: 0”>'],
    ["src/a.html", "<p class=“~flex ~grow”>"],
    ["src/a.html", '<p class="~$a" _$a="top: 0" {[state=“open”]}&="top: 1px">'],
  ])("%s: %s", async (path, text) => {
    const { diagnostics } = await built({ "src/index.html": "", [path]: text });
    expect(diagnostics).toContainEqual(expect.objectContaining({ path, message: expect.stringMatching(/curly/i) }));
  });

  test("but not in strings, comments and words", async () => {
    const css = 'q { quotes: "“" "”"; /* “a” */ font-family: O’Reilly }';
    expect((await built({ "src/index.html": "", "alchira/#elements.css": css })).problems).toEqual([]);
  });
});
