import { renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeFiles } from "../support/project.js";
import { CAPABLE, CARET } from "./client.js";
import { codesOf, eventually, SHOP, serverFor } from "./support.js";

const USES = '<p class="~$$card">';
const DECLARES = '<p $$card="top: 0">';
const UNKNOWN = ["AL301"];
const cssOf = async (client, path, source = '<p class="~$$ca‸rd">') =>
  (await client.ask("hover", path, source))?.contents.value;

test("problems are reported for files that are not open, and an unsaved buffer counts until it is closed", async () => {
  const client = await serverFor({ "src/a.html": USES, "src/b.html": "" });
  await codesOf(client, "src/a.html").toEqual(UNKNOWN);
  for (const path of ["src/b.html", "src/never-saved.html"]) {
    client.edit(path, DECLARES);
    await codesOf(client, "src/a.html").toEqual([]);
    client.close(path);
    await codesOf(client, "src/a.html").toEqual(UNKNOWN);
  }
});

test("unsaved edits to the set-up count until they are closed", async () => {
  const client = await serverFor({ "src/a.html": '<p class="~wide:big">', "pages/b.html": '<p class="~flx">' });
  await codesOf(client, "src/a.html").toEqual(UNKNOWN);
  client.edit("alchira/libraries/mine.css", ".big { top: 0 }");
  client.edit("alchira/hashrules.jsonc", '{ "wide": "@media print" }');
  await codesOf(client, "src/a.html").toEqual([]);
  client.close("alchira/libraries/mine.css");
  await codesOf(client, "src/a.html").toEqual(UNKNOWN);

  client.edit("alchira/configure.jsonc", '{ "proxymap": [{ "source": "pages" }] }');
  await codesOf(client, "pages/b.html").toEqual(UNKNOWN);
  await codesOf(client, "src/a.html").toEqual([]);
  client.close("alchira/configure.jsonc");
  await codesOf(client, "pages/b.html").toEqual([]);
});

test("the server watches the disk for a client that cannot", async () => {
  const client = await serverFor({ "src/a.html": USES }, { capabilities: {} });
  await codesOf(client, "src/a.html").toEqual(UNKNOWN);
  writeFiles(client.root, { "src/deep/b.html": DECLARES });
  await codesOf(client, "src/a.html").toEqual([]);
  renameSync(join(client.root, "src/deep"), join(client.root, "away"));
  await codesOf(client, "src/a.html").toEqual(UNKNOWN);
  writeFiles(client.root, { "alchira/libraries/2.mine.css": ".card { top: 0 }" });
  await codesOf(client, "src/a.html").toEqual([]);
});

test("a client that can watch is asked to, and a buffer outlives a change on disk", async () => {
  const capabilities = { ...CAPABLE, workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const client = await serverFor({ "src/a.html": USES, "src/b.html": "" }, { capabilities });
  const changed = (path) =>
    client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: client.uriOf(path), type: 2 }] });
  await codesOf(client, "src/a.html").toEqual(UNKNOWN);
  expect(client.registrations.map(({ method }) => method)).toEqual(["workspace/didChangeWatchedFiles"]);
  writeFiles(client.root, { "src/b.html": DECLARES });
  changed("src/b.html");
  expect(await cssOf(client, "src/a.html")).toContain("top: 0");

  client.edit("src/b.html", '<p $$card="top: 1px">');
  rmSync(join(client.root, "src/b.html"));
  changed("src/b.html");
  expect(await cssOf(client, "src/a.html")).toContain("top: 1px");
  client.close("src/b.html");
  await codesOf(client, "src/a.html").toEqual(UNKNOWN);
});

test("each folder is a project of its own, and folders come and go", async () => {
  const files = { "one/src/a.html": USES, "two/src/a.html": USES + DECLARES, "three/src/a.html": USES };
  const client = await serverFor(files, { folders: ["one", "two"] });
  await codesOf(client, "one/src/a.html").toEqual(UNKNOWN);
  expect(await cssOf(client, "two/src/new.html")).toContain("top: 0");
  expect(await cssOf(client, "one/src/new.html")).toBeUndefined();
  client.close("one/src/new.html");
  client.notify("workspace/didChangeWorkspaceFolders", {
    event: { added: [client.folderAt("three")], removed: [client.folderAt("one")] },
  });
  await codesOf(client, "three/src/a.html").toEqual(UNKNOWN);
  await codesOf(client, "one/src/a.html").toEqual([]);
});

test("a project inside another speaks for its own files", async () => {
  const client = await serverFor({
    "alchira/configure.jsonc": "{}",
    "index.html": '<p class="~flx">',
    "inner/alchira/libraries/mine.css": ".big { top: 0 }",
    "inner/src/a.html": '<p class="~big ~blck">',
  });
  await codesOf(client, "index.html").toEqual(UNKNOWN);
  await codesOf(client, "inner/src/a.html").toEqual(UNKNOWN);
  expect(client.diagnostics("inner/src/a.html")[0].message).toContain("blck");
});

test.each([
  ["a package in a larger folder", { "app/package.json": "{}" }, ["."]],
  ["a folder with a src", {}, ["."]],
  ["an opened src", {}, ["app/src"]],
  ["a set-up above the opened folder", { "app/alchira/configure.jsonc": "{}" }, ["app/src/deep"]],
  ["a package, with no folder open", { "app/package.json": "{}" }, []],
])("the root is found for %s", async (_name, files, folders) => {
  const client = await serverFor({ ...files, "app/src/b.html": DECLARES, "app/src/deep/a.html": "" }, { folders });
  expect(await cssOf(client, "app/src/deep/a.html")).toContain("in src/b.html");
});

test.each(["a.html", "not/on/disk.html", "untitled:1"])("%s, in no project, stands alone", async (path) => {
  const client = await serverFor({ "a.html": "", "b.html": DECLARES }, { folders: [] });
  expect(await cssOf(client, path, '<p class="~fl‸ex ~$$card">')).toContain("display: flex");
  await codesOf(client, path).toEqual(UNKNOWN);
});

test.each(["notes/draft.html", "untitled:Untitled-1"])("%s sees the project, which does not see it", async (path) => {
  const client = await serverFor({ "src/a.html": `${DECLARES}<p class="~$$card ~$$draft">`, "notes/draft.html": "" });
  expect(await cssOf(client, path, '<p class="~$$ca‸rd ~$$draft ~flx" $$draft="left: 0">')).toContain("top: 0");
  await codesOf(client, path).toEqual(UNKNOWN);
  await codesOf(client, "src/a.html").toEqual(UNKNOWN);
  expect(await cssOf(client, "src/new.html", '<p class="~$$dr‸aft">')).toBeUndefined();
});

test("output, and documents that are no files, are left alone", async () => {
  const client = await serverFor({ "src/a.html": "", "dist/a.html": "" });
  for (const path of ["dist/a.html", "git:/src/a.html"])
    expect(await cssOf(client, path, '<p class="~fl‸ex ~flx">')).toBeUndefined();
  await codesOf(client, "dist/a.html").toEqual([]);
});

test("odd characters in paths, a link to the root, and a byte-order mark", async () => {
  const odd = "src/[id] #1 100% é😀+(x).html";
  const client = await serverFor({ [`real/${odd}`]: `\uFEFF${DECLARES}`, "real/src/a.html": "" }, { folders: [] });
  symlinkSync(join(client.root, "real"), join(client.root, "link"), "junction");
  client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [client.folderAt("link")], removed: [] } });
  const [{ uri, range }] = await client.ask("definition", "link/src/a.html", '<p class="~$$ca‸rd">');
  expect(decodeURIComponent(uri)).toBe(decodeURIComponent(client.uriOf(`link/${odd}`)));
  expect(range.start).toEqual({ line: 0, character: 3 });

  client.edit(`link/${odd}`, '\uFEFF<p class="~flx">');
  await codesOf(client, `link/${odd}`).toEqual(UNKNOWN);
  expect(client.textAt(`link/${odd}`, client.diagnostics(`link/${odd}`)[0].range)).toBe("flx");
});

test("a plain client gets plain text and flat symbols, and may decline the formatter", async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ["plaintext"] } } };
  const client = await serverFor({ "src/a.html": "" }, { capabilities, initializationOptions: { formatter: false } });
  const source = '<p _$‸a="top: 0" &="a*b">';
  expect(await cssOf(client, "src/a.html", source)).toBe("$a (local, in src/a.html)\n\na*b\n\n.$a {\n  top: 0;\n}");
  expect((await client.ask("documentSymbol", "src/a.html", source))[0].location.uri).toBe(client.uriOf("src/a.html"));
  expect(client.initialized.capabilities.documentFormattingProvider).toBe(false);
});

test("the process ends with 0 when told to, and by itself when the editor goes away", async () => {
  expect(await (await serverFor(SHOP)).stop()).toBe(0);
  const client = await serverFor(SHOP);
  client.child.stdin.end();
  expect(await client.exited).toBe(1);
});

test("no request fails on a document that is cut anywhere", async () => {
  const client = await serverFor(SHOP);
  const whole = `${SHOP["src/parts.html"]}<p class={cx("~md:flex", \`\\~a\`)} #{md}&="+ p-4; @media (a>b) { color: red }" id="#x"><style a$-b>a { @--apply b }</style>`;
  const cuts = fc.tuple(fc.constantFrom("html", "tsx", "svelte", "css"), fc.nat(whole.length), fc.nat(whole.length));
  const options = { tabSize: 2, insertSpaces: true };
  for (const [extension, cursor, gap] of fc.sample(cuts, { seed: 1, numRuns: 150 })) {
    const params = {
      ...client.edit(`src/cut.${extension}`, whole.slice(0, cursor) + CARET + whole.slice(cursor + gap)),
      options,
    };
    const features =
      "completion hover definition references documentSymbol documentColor foldingRange formatting".split(" ");
    const answers = await Promise.allSettled([
      ...features.map((feature) => client.send(`textDocument/${feature}`, params)),
      client.send("alchira/focus", params),
    ]);
    expect(answers.filter(({ status }) => status === "rejected")).toEqual([]);
  }
});

test("in a large project, the open file and then the others are checked", async () => {
  const pages = Array.from({ length: 200 }, (_, index) => [`src/${index}.html`, '<p class="~flex">']);
  const client = await serverFor({ ...Object.fromEntries(pages), "src/a.html": USES });
  await codesOf(client, "src/a.html").toEqual(UNKNOWN);
  client.edit("src/0.html", `${DECLARES}<p class="~flx" _$idle="colr: red">`);
  await eventually(() => client.diagnostics("src/0.html")).toBeDefined();
  expect(client.diagnostics("src/0.html").map(({ code }) => code)).toEqual(["AL301", "AL601", "AL605"]);
  client.edit("alchira/hashrules.jsonc", "{ broken");
  await eventually(() => client.diagnostics("alchira/hashrules.jsonc")).toBeDefined();
  expect(client.diagnostics("alchira/hashrules.jsonc")).toHaveLength(1);
  await codesOf(client, "src/a.html").toEqual([]);
});

test("tokens from a design-token file complete, hover and lead to their place, saved or not", async () => {
  const tokens = (name) => JSON.stringify({ color: { $type: "color", [name]: { $value: "#112233" } } });
  const client = await serverFor({ "tokens.json": tokens("ink"), "src/a.html": "" });
  const use = '<p class="~$a" _$a="color: var(---color-in‸k)">';
  expect(await cssOf(client, "src/a.html", use)).toContain("---color-ink: #112233");
  expect((await client.ask("definition", "src/a.html", use)).map(client.describe)).toEqual([
    expect.stringMatching(/^tokens.json:1 .*ink/),
  ]);
  client.edit("tokens.json", tokens("soot"));
  const first = async (source) => (await client.ask("completion", "src/a.html", source)).items[0].label;
  expect([await first('<p class="~bg-soo‸">'), await first('<p _$a="color: var(---color-soo‸)">')]).toEqual([
    "bg-soot",
    "---color-soot",
  ]);
});

test("a closed vocabulary holds in a file that no build reads", async () => {
  const client = await serverFor({ "alchira/configure.jsonc": '{ "vocabulary": "closed" }', "src/a.html": "" });
  client.edit("notes.html", '<p class="~$a" _$a="color: #123456">');
  await eventually(() =>
    client.diagnostics("notes.html")?.map(({ range }) => client.textAt("notes.html", range)),
  ).toEqual(["#123456"]);
});
