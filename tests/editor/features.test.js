import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test } from "vitest";
import { codesOf, SHOP, sharedServer } from "./support.js";

describe.each([
  ["LF", "\n"],
  ["CRLF", "\r\n"],
])("with %s and emoji", (_name, lineEnd) => {
  const dress = (text) => text.replaceAll("\n", lineEnd);
  const client = sharedServer(Object.fromEntries(Object.entries(SHOP).map(([path, text]) => [path, dress(text)])));
  const PAGE = "src/new.html";
  const LEAD = dress("😀\n😀 ");
  const ask = (feature, source, more) => client.ask(feature, PAGE, LEAD + dress(source), more);
  const own = (name, source) => client.send(`alchira/${name}`, client.edit(PAGE, LEAD + dress(source)));
  const opened = [];
  const askIn = (feature, path, before = "", more = {}) => {
    opened.push(path);
    return client.ask(feature, path, dress(SHOP[path].replace(before, (found) => `${found}‸`)), more);
  };
  const textAt = ({ range }) => client.textAt(PAGE, range);
  const hover = async (source) => (await ask("hover", source))?.contents.value;
  afterEach(() => {
    for (const path of opened.splice(0)) client.close(path);
  });

  test("a diagnostic is placed exactly, and its quick fix mends it", async () => {
    const source = '<p class="~flx ~$a" _$a="colr: red">';
    client.edit(PAGE, LEAD + source);
    await codesOf(client, PAGE).toEqual(["AL301", "AL605"]);
    const diagnostics = client.diagnostics(PAGE);
    expect(diagnostics.map(textAt)).toEqual(["flx", "colr"]);
    expect(diagnostics[0]).toMatchObject({ source: "alchira", severity: 2, message: expect.stringContaining("flex") });

    const textDocument = { uri: client.uriOf(PAGE) };
    const fixes = () =>
      client.send("textDocument/codeAction", { textDocument, range: diagnostics[0].range, context: { diagnostics } });
    const [fix, ...others] = await fixes();
    expect([fix.title, ...others.map(({ title }) => title)]).toEqual([
      "Change to flex",
      "Fix all Alchira problems in this file",
    ]);
    expect(client.applied(PAGE, fix.edit.changes[textDocument.uri])).toBe(LEAD + source.replace("flx", "flex"));

    client.edit(PAGE, `${LEAD}<p class="~flex">`);
    expect(await fixes()).toEqual([]);
    await codesOf(client, PAGE).toEqual([]);
  });

  test("a whole file is fixed in one action, with or without its hints", async () => {
    client.edit(PAGE, `${LEAD}<p class="~flx gap-4 md:~grid">`);
    await codesOf(client, PAGE).toEqual(["AL301", "AL780", "AL781"]);
    expect(client.diagnostics(PAGE)[1].severity).toBe(4);
    const textDocument = { uri: client.uriOf(PAGE) };
    const start = { line: 0, character: 0 };
    const results = async (kind) => {
      const asked = { textDocument, range: { start, end: start }, context: { diagnostics: [], only: [kind] } };
      const actions = await client.send("textDocument/codeAction", asked);
      return actions.map(({ edit }) => client.applied(PAGE, edit.changes[textDocument.uri]).slice(LEAD.length));
    };
    expect(await results("source.fixAll")).toEqual(['<p class="~flex gap-4 ~md:grid">']);
    expect(await results("source")).toEqual(['<p class="~flex gap-4 ~md:grid">', '<p class="~flex ~gap-4 ~md:grid">']);
  });

  test("a duplicate shows both places, and what is unused is faded", async () => {
    client.edit(PAGE, `${LEAD}<p shop$$price="top: 0" _$idle="top: 0">`);
    await codesOf(client, "src/parts.html").toContain("AL302");
    const [duplicate] = client.diagnostics("src/parts.html");
    expect(duplicate.severity).toBe(1);
    expect(client.describe(duplicate.relatedInformation[0].location)).toBe("src/new.html:2 shop$$price");
    await codesOf(client, PAGE).toEqual(["AL601"]);
    expect(client.diagnostics(PAGE)[0].tags).toEqual([1]);
  });

  test("hover gives description, variants, variables and CSS", async () => {
    const found = await ask("hover", '<p class="~shop$$bu‸tton">');
    expect(textAt(found)).toBe("shop$$button");
    for (const part of [
      "Buys the thing.",
      'size="big" | "small"',
      "`busy`",
      "`--pad: 1rem`",
      "padding: var(--pad, 1rem);",
      "---accent",
    ]) {
      expect(found.contents.value).toContain(part);
    }
  });

  test("hover leaves out the attributes that a style tests for its own workings", async () => {
    const [, variants] = /Variants:(.*?)\n\n/s.exec(await hover('<p class="~ui$$but‸ton">'));
    expect(variants).toContain("data-size");
    expect(variants).not.toContain("hidden");
  });

  test("a stylesheet that the editor leaves to us gets CSS completion, hover and swatches", async () => {
    const path = "alchira/libraries/own.css";
    opened.push(path);
    const send = (feature, css) => client.send(`textDocument/${feature}`, client.edit(path, css, "alchira-css"));
    const labels = async (css) => (await send("completion", css))?.items.map(({ label }) => label) ?? [];
    expect(await labels(".a { #{dark} { paddi‸")).toContain("padding");
    expect(await labels(".a { top: 0 } paddi‸")).toEqual([]);
    expect((await send("hover", ".a { #{dark} { disp‸lay: grid } }")).contents.value).toContain("type of box");
    const swatches = await send("documentColor", ".a { @--apply flex; #{dark} { color: teal‸ } }");
    expect(swatches.map(({ range }) => client.textAt(path, range))).toEqual(["teal"]);
  });

  test.each([
    ['<p class="‸~flex">', "display: flex"],
    ['<p class="~wide:p‸-4">', "@media (min-width: 70rem) {"],
    ['<p class="~wi‸de:p-4">', "@media (min-width: 70rem)"],
    ['<p class="~tx$b‸old">', "Heavy type."],
    ['<p class="~ui$$but‸ton">', "A button, or a link that looks like one."],
    ['<p _$a="color: var(---br‸and)">', "---brand: #ff0000"],
    ['<p _$a="+ p-4; #{md} { content: &quot;&quot;; disp‸lay: grid }">', "type of box"],
    ['<p class="~fl‸ex', "display: flex"],
  ])("hover on %s", async (source, expected) => {
    expect(await hover(source)).toContain(expected);
  });

  test("hover has nothing for plain text or an unknown name", async () => {
    expect([await hover("<p>fl‸ex"), await hover('<p class="~no‸ne-such">')]).toEqual([undefined, undefined]);
  });

  test("an author's words stay text in a hover", async () => {
    const value = await hover('<p _$‸a="content: \'```\'" &="# ![x](https://example.com/x) <b>*y*</b>">');
    expect(value).toContain(String.raw`\# !\[x\](https\://example.com/x) \<b\>\*y\*\</b\>`);
    expect(value).toContain("````css\n");
  });

  test.each([
    ['<p class="~shop$$bu‸tton">', ["src/parts.html:1 shop$$button"]],
    ['<p class="~$‸a">\n<b title="😀" _$a="top: 0">', ["src/new.html:3 _$a"]],
    ['<p _$a="+ tx$b‸old">', ["alchira/libraries/tx.1.type.css:2 bold", "alchira/libraries/tx.1.type.css:5 bold"]],
    ['<p _$a="color: var(---bra‸nd)">', ["alchira/#constants.css:2 ---brand"]],
    ['<p class="~wi‸de:flex">', ["alchira/hashrules.jsonc:2 wide"]],
    ['<p class="~fl‸ex">', []],
  ])("definition of %s", async (source, expected) => {
    expect((await ask("definition", source)).map(client.describe)).toEqual(expected);
  });

  test("a built-in component is defined in its shipped file", async () => {
    const [{ uri, range }] = await ask("definition", '<p class="~ui$$bu‸tton">');
    expect(client.textAt(uri, range)).toBe("ui$$button");
  });

  test("references span files and buffers, from either end", async () => {
    const context = (includeDeclaration) => ({ context: { includeDeclaration } });
    const uses = ["src/index.html:1 tx$bold", "src/new.html:2 tx$bold"];
    expect((await ask("references", '<p class="~tx$b‸old">', context(false))).map(client.describe)).toEqual(uses);
    const fromLibrary = await askIn("references", "alchira/libraries/tx.1.type.css", ".bo", context(true));
    expect(fromLibrary.map(client.describe).slice(2)).toEqual(uses);
    const marks = await ask("documentHighlight", '<p class="~$‸a" _$a="top: 0">');
    expect(marks.map((it) => [textAt(it), it.kind])).toEqual([
      ["$a", 2],
      ["_$a", 3],
    ]);
  });

  test("rename edits every file, and writes none", async () => {
    const source = '<p class="=md:shop$$pr‸ice">';
    expect(textAt(await ask("prepareRename", source))).toBe("shop$$price");
    const { changes } = await ask("rename", source, { newName: "shop$$cost" });
    const before = Object.keys(changes).map((uri) => client.applied(uri, []));
    expect(before).toHaveLength(3);
    expect(Object.entries(changes).map(([uri, edits]) => client.applied(uri, edits))).toEqual(
      before.map((it) => it.replace("price", "cost")),
    );
    expect(readFileSync(new URL(client.uriOf("src/index.html")), "utf8")).toContain("price");
  });

  test("rename takes tokens and hashrules, and refuses with a reason", async () => {
    const renamed = async (source, newName) =>
      client.applied(PAGE, (await ask("rename", source, { newName })).changes[client.uriOf(PAGE)]);
    expect(await renamed('<p _$a="color: var(---br‸and)">', "---ink")).toBe(`${LEAD}<p _$a="color: var(---ink)">`);
    expect(await renamed('<p class="~wi‸de:flex">', "huge")).toBe(`${LEAD}<p class="~huge:flex">`);
    await expect(ask("rename", '<p class="~shop$$pr‸ice">', { newName: "shop$$button" })).rejects.toThrow(
      "src/parts.html:1",
    );
    await expect(ask("prepareRename", '<p class="~fl‸ex">')).rejects.toThrow("built in");
    expect(await ask("prepareRename", "<p>a‸b")).toBeNull();
  });

  test("document and workspace symbols", async () => {
    const symbols = await ask(
      "documentSymbol",
      '<p _$a="top: 0" {.dark}&="top: 1px" &="First." id="x"><b #{md}&="top: 0">',
    );
    expect(symbols.map((it) => [it.name, it.detail, textAt(it)])).toEqual([
      ["$a", "First.", '_$a="top: 0" {.dark}&="top: 1px"'],
    ]);
    const names = async (path) => (await askIn("documentSymbol", path)).map(({ name }) => name);
    expect(await names("alchira/libraries/tx.1.type.css")).toEqual(["tx$bold"]);
    expect(await names("alchira/#constants.css")).toEqual(["---brand", "---accent"]);
    const search = async (query) =>
      (await client.send("workspace/symbol", { query })).map((it) => client.describe(it.location));
    expect(await search("PRICE")).toEqual(["src/parts.html:12 shop$$price"]);
    expect((await client.send("workspace/symbol", { query: "" })).map(({ name }) => name).sort()).toEqual([
      "#{wide}",
      "$a",
      "---accent",
      "---brand",
      "shop$$button",
      "shop$$price",
      "tx$bold",
    ]);
  });

  test("swatches for colours, tokens and utilities", async () => {
    const colours = await ask(
      "documentColor",
      '<p class="~bg-white ~p-4 ~text-red-500" _$a="content: &quot;red&quot;; + p-4; &:hover { color: blue; fill: var(---accent) }">',
    );
    const rounded = ({ red, green, blue }) => [red, green, blue].map(Math.round);
    expect(colours.map((it) => [textAt(it), rounded(it.color)])).toEqual([
      ["bg-white", [1, 1, 1]],
      ["text-red-500", [1, 0, 0]],
      ["blue", [0, 0, 1]],
      ["---accent", [1, 0, 0]],
    ]);
    const spellings = async ({ range }) => {
      const params = { textDocument: { uri: client.uriOf(PAGE) }, color: colours[0].color, range };
      return (await client.send("textDocument/colorPresentation", params)).map(({ label }) => label);
    };
    expect(await spellings(colours[2])).toContain("#ffffff");
    expect(await spellings(colours[1])).toEqual(["text-red-500"]);
  });

  test("bodies, their blocks, sketches and library rules fold", async () => {
    const lines = (ranges) => ranges.map(({ startLine, endLine }) => [startLine, endLine]);
    const source = '<sketch _$a="\n  &:hover {\n    top: 0;\n  }\n">\n  <p>\n  </p>\n</sketch>';
    expect(lines(await ask("foldingRange", source))).toEqual([
      [1, 4],
      [2, 3],
      [5, 7],
    ]);
    expect(lines(await askIn("foldingRange", "alchira/libraries/tx.1.type.css"))).toEqual([[1, 2]]);
    expect(await ask("foldingRange", "<p>\n\n</p>")).toBeNull();
  });

  test("formatting touches style bodies only", async () => {
    const options = { tabSize: 4, insertSpaces: true };
    const source = '<p   _$a="top:0;left:0">\n<b _$b="\ntop:0;\n">';
    const formatted = (edits) => client.applied(PAGE, edits).slice(LEAD.length).replaceAll(lineEnd, "\n");
    const whole = formatted(await ask("formatting", source, { options }));
    expect(whole).toMatch(/^<p {3}_\$a="top: 0; left: 0;?">\n<b _\$b="\n {4}top: 0;\n">$/);
    expect(await ask("formatting", whole, { options })).toEqual([]);
    const range = { start: { line: 2, character: 0 }, end: { line: 5, character: 0 } };
    expect(formatted(await ask("rangeFormatting", source, { options, range }))).toContain(
      '"top:0;left:0">\n<b _$b="\n    top: 0;',
    );
  });

  test.each([
    ['<p class="~flex ~shop$$pr‸ice ~tx$bold">', { name: "shop$$price" }],
    ['<p ti‸tle="" class="~flex ~tx$bold">', { name: "tx$bold" }],
    ['<p class="~tx$bold" _$a="to‸p: 0">', { name: "$a", file: PAGE }],
    ['<sketch $$a="top: 0"><b>x‸</b></sketch>', { name: "$$a" }],
    ['<p class="~fl‸ex">', undefined],
  ])("the sketchpad's focus for %s", async (source, symbol) => {
    expect(await own("focus", source)).toEqual({ root: client.uriOf("."), symbol });
  });

  test("a template is copied only where the copy means the same", async () => {
    client.edit("src/other.html", '<sketch $$tied="top: 0"><p class="~$b"></p></sketch><p _$b="top: 0">');
    opened.push("src/other.html");
    const templates = Object.fromEntries((await own("templates", "")).map(({ name, text }) => [name, text]));
    expect(templates.shop$$button).toBe('<button class="~shop$$button">\n  Buy\n</button>');
    expect(templates.$$tied).toBe('<sketch use="~$$tied" />');
    expect(templates.ui$$button).toContain("<button");
    expect(templates).not.toHaveProperty("shop$$price");
  });

  test.each([
    ["src/index.html", "dist/index.html"],
    ["dist/index.html", "src/index.html"],
    ["alchira/#constants.css", "dist/alchira.css"],
    ["notes.html", null],
  ])("the counterpart of %s", async (path, other) => {
    const found = await client.send("alchira/counterpart", { textDocument: { uri: client.uriOf(path) } });
    expect(found).toBe(other && client.uriOf(other));
  });
});
