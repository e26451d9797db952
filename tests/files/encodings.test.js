import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import iconv from "iconv-lite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { encodeEdited } from "../../lib/files/encode.ts";
import { decode } from "../../lib/files/encoding.ts";
import { computed, launchBrowser, openTab } from "../support/browser.js";
import { page } from "../support/project.js";
import { built, raw } from "./support.js";

const pageIn = (label, body) => page(body).replace("utf-8", label);
const body = (word) => `<p class="~flex ${word} ~$${word}" _$${word}="&::before { content: '${word}' }">${word}</p>`;

describe("a page gives what its UTF-8 twin gives, in its own encoding", () => {
  test.each([
    ["UTF-8 with a mark", "utf-8", "\uFEFF", "utf-8", "café"],
    ["UTF-16LE", "utf-16le", "\uFEFF", "utf-16", "表𠮷é"],
    ["UTF-16BE", "utf-16be", "\uFEFF", "utf-8", "表𠮷é"],
    ["UTF-16LE without a mark", "utf-16le", "", "utf-16", "слово"],
    ["UTF-16BE without a mark", "utf-16be", "", "utf-16", "plain"],
    ["UTF-32", "utf-32le", "\uFEFF", "utf-8", "表𠮷é"],
    ["Windows-1252", "windows-1252", "", "windows-1252", "cœur"],
    ["Windows-1252 labelled ISO-8859-1", "windows-1252", "", "ISO-8859-1", "cœur"],
    ["Windows-1252 labelled US-ASCII", "windows-1252", "", "us-ascii", "Šárka"],
    ["Shift_JIS with a backslash for a second byte", "shift_jis", "", "x-sjis", "表示ソ"],
    ["EUC-KR", "euc-kr", "", "ks_c_5601-1987", "한글"],
    ["GB18030 labelled GB2312", "gb18030", "", "gb2312", "汉𠮷"],
    ["Big5", "big5", "", "big5", "功能"],
    ["KOI8-R", "koi8-r", "", "koi8-r", "слово"],
  ])("%s", async (_name, encoding, mark, label, word) => {
    const source = pageIn(label, body(word));
    const clean = await built({ "src/index.html": source });
    const saved = await built({ "src/index.html": iconv.encode(mark + source, encoding) });
    expect(saved.problems).toEqual([]);
    expect(clean.text["index.html"]).not.toContain("$");
    expect(saved.bytes["index.html"]).toEqual(iconv.encode(mark + clean.text["index.html"], encoding));
    expect(saved.text["alchira.css"]).toBe(clean.text["alchira.css"]);
  });
});

test.each([
  ['<meta http-equiv="Content-Type" content="text/html; charset=windows-1251">', "windows-1251"],
  ["<META CHARSET = 'Shift_JIS'>", "shift_jis"],
  ['<?xml version="1.0" encoding="ISO-8859-2"?>', "iso-8859-2"],
  ['@charset "koi8-r";', "koi8-r"],
  [`<script>${" ".repeat(3000)}</script><meta charset=latin1>`, "windows-1252"],
  ["<!-- <meta charset=big5> --><meta charset=nonsense><meta charset=l2>", "iso-8859-2"],
  ["<meta charset=utf-8>", undefined],
  ["<p>Set charset=big5 or encoding='big5'", undefined],
])("declaration %#", (head, name) => {
  expect(decode(raw(`${head}\xE9`)).encoding.name).toBe(name);
});

describe("untouched bytes stay", () => {
  test.each([
    ["both Shift_JIS spellings of a character", "<meta charset=shift_jis>", "\x87\x90\x81\xE0\xED\x40\xFA\x5C"],
    ["bytes that Shift_JIS lacks", "<meta charset=shift_jis>", "\xFF\x81"],
    ["bytes that Windows-1252 lacks", "<meta charset=windows-1252>", "\x81\x8D\x90"],
    ["undeclared bytes", "", "caf\xE9\xA9\xF0\x9F"],
    ["a stray byte in UTF-8", "<meta charset=utf-8>", "\xC3\xA9\xE9\xEF\xBF\xBD"],
  ])("%s", async (_name, head, odd) => {
    const around = (first, second) => raw(`${head}${odd}<i title="${odd}" class="${first} ${odd} ${second}">${odd}`);
    const { bytes, problems } = await built({ "src/a.php": around("~flex", "~grow") });
    expect(problems).toEqual([]);
    expect(bytes["a.php"]).toEqual(around("_flex", "_grow"));
  });

  test("a lone surrogate and an odd last byte in UTF-16", async () => {
    const saved = (token) => Buffer.concat([Buffer.from(`\uFEFF\uD800<i class="${token}">`, "utf16le"), raw("\n")]);
    expect((await built({ "src/a.html": saved("~flex") })).bytes["a.html"]).toEqual(saved("_flex"));
  });

  test("whatever bytes lie between the edits", () => {
    const labels = fc.constantFrom("shift_jis", "euc-jp", "euc-kr", "gbk", "big5", "windows-1253", "utf-8");
    const noise = fc.uint8Array({ min: 0x30, maxLength: 12 }).map((bytes) => Buffer.from(bytes).toString("latin1"));
    const keepsBytes = (label, runs) => {
      const saved = (token) => raw(`<meta charset=${label}>\xFF${runs.join(token)}`);
      const { text, encoding } = decode(saved("!!"));
      const edits = [...text.matchAll(/!!/g)].map(({ index }) => ({ start: index, end: index + 2, text: "###" }));
      expect(encodeEdited(text, edits, encoding)).toEqual(saved("###"));
    };
    fc.assert(fc.property(labels, fc.array(noise), keepsBytes), { seed: 1, numRuns: 2000 });
  });

  test("a video with a script's extension", async () => {
    const video = raw(`G@\x11\x10\0B\xF0%\0\x01\xC1 <a _$a="{ class="~flex"> ${"\xFF".repeat(150)}`);
    const { bytes, problems } = await built({ "src/clip.ts": video });
    expect([problems, bytes["clip.ts"]]).toEqual([[], video]);
  });
});

describe("bytes of no known encoding are refused where their meaning counts", () => {
  test.each([
    ["src/a.html", `<p class="~$a" _$a="content: '\xE9'">`, "1:31"],
    ["src/a.html", '<p _$caf\xE9="top: 0">', "1:9"],
    ["src/a.html", '<p class="a ~$caf\xE9">', "1:18"],
    ["src/a.html", '<p id="#caf\xE9">', "1:12"],
    ["src/a.html", "<sketch _$$a>\n\xE9</sketch>", "2:1"],
    ["src/a.html", '\x95\\<p class="~flex">', "1:1"],
    ["src/a.html", `<meta charset=shift_jis><p _$a="content: '\xFF'">`, "1:43"],
    ["src/a.css", 'a { @--apply flex; content: "\xE9" }', "1:30"],
    ["alchira/#elements.css", 'a::after { content: "\xBB" }', "1:22"],
    ["alchira/libraries/a.css", ".caf\xE9 { top: 0 }", "1:5"],
    ["tokens.json", '{ "\xE9": { "$value": "red" } }', "1:4"],
    ["alchira/configure.jsonc", '{ "salt": "// \xE9" }', "1:15"],
    ["alchira/hashrules.jsonc", '{\n"\xC9cran": "@media print" }', "2:2"],
  ])("%s: %s", async (path, text, place) => {
    const { problems, bytes } = await built({ "src/index.html": "", [path]: raw(text) });
    expect(problems).toContain(`AL503 ${path}:${place}`);
    expect(bytes).toEqual({});
  });

  test("but not in comments, or in a stylesheet that is only copied", async () => {
    const { problems, text } = await built({
      "src/index.html": raw('<p class="~ink ~$a" _$a="/* \xE9 */ top: 0">'),
      "src/old.css": raw('a { content: "\xE9" }'),
      "alchira/libraries/a.css": raw("/* \xA9 */ .ink { color: red }"),
      "alchira/configure.jsonc": raw("// \xA9\n{}"),
    });
    expect(problems).toEqual([]);
    expect(text["alchira.css"]).toContain("._ink{color:red}");
  });
});

test.each([
  ["utf-8", "\uFEFF", "\uFEFF"],
  ["utf-16le", "\uFEFF", "\uFEFF"],
  ["utf-16be", "", ""],
  ["windows-1252", '@charset "iso-8859-1";', undefined],
])("setup files in %s", async (encoding, cssLead, jsonLead) => {
  const project = (css, json) => ({
    "src/index.html": '<p class="~Écran:cœur">',
    "alchira/#constants.css": css(':root { ---signe: "€" }'),
    "alchira/libraries/a.css": css(".cœur { content: var(---signe) }"),
    "alchira/hashrules.jsonc": json('{ "Écran": "@media print" }'),
    "alchira/configure.jsonc": json('{ "cascade": "layers" }'),
  });
  const savedWith = (lead) => (text) => (lead === undefined ? text : iconv.encode(lead + text, encoding));
  const saved = await built(project(savedWith(cssLead), savedWith(jsonLead)));
  expect(saved.problems).toEqual([]);
  expect(saved.text).toEqual((await built(project(String, String))).text);
  expect(saved.text["alchira.css"]).toContain("\\20ac");
});

describe("in a browser", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  const sketch = `<sketch _$$note><p class="~$é表" _$é表="&::before { content: 'é→' }" title="é→𠮷">é→𠮷</p>
    <style>p::after { content: "é→" }</style><script>document.title = "é→𠮷"</script></sketch>`;
  const use = '<sketch use="~$$note" />';

  test.each([
    ["ASCII that declares Windows-1252", pageIn("windows-1252", use)],
    ["ASCII that declares Shift_JIS", pageIn("shift_jis", use)],
    ["undeclared bytes", raw(`<!doctype html><html><head></head><body>\xE9${use}`)],
    ["UTF-16", iconv.encode(`\uFEFF${page(use)}`, "utf-16le")],
  ])("a sketch, its debug name and the stylesheet read right from a page in %s", async (_name, source) => {
    const { root, problems } = await built({ "src/index.html": source, "src/parts.html": sketch }, { debug: true });
    expect(problems).toEqual([]);
    const tab = await openTab(browser);
    await tab.goto(pathToFileURL(join(root, "dist/index.html")).href);
    const texts = [await tab.textContent("p"), await tab.getAttribute("p", "title"), await tab.title()];
    expect(texts).toEqual(["é→𠮷", "é→𠮷", "é→𠮷"]);
    expect(await computed(tab, "p", "content", "::before")).toBe('"é→"');
    expect(await computed(tab, "p", "content", "::after")).toBe('"é→"');
  });
});
