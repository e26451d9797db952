import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import manifest from "../../editors/vscode/package.json" with { type: "json" };
import { activate } from "../../editors/vscode/src/extension.ts";
import { findInstallation } from "../../editors/vscode/src/installation.ts";
import { launchBrowser } from "../support/browser.js";
import { alchira, REPO, scratch } from "../support/project.js";
import { resetEditor } from "./fake-vscode.js";
import { eventually, SHOP } from "./support.js";

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path, "junction");
}

/** Activates the extension in a window that shows one file of a project. */
function openWindow({ files = SHOP, path = "src/index.html", installed = true, ...more } = {}) {
  const root = scratch(files);
  if (installed) link(REPO, join(root, "node_modules/alchira"));
  vi.stubEnv("PATH", "");
  const document = { uri: URI.file(join(root, path)), text: files[path], version: 1 };
  const inserted = [];
  const editor = {
    document,
    selection: { active: { line: 0, character: 0 } },
    options: { tabSize: 2, insertSpaces: true },
    insertSnippet: async ({ text }) => inserted.push(text),
  };
  const folders = [root, join(root, "src")].map((folder, index) => ({ uri: URI.file(folder), name: "", index }));
  const state = resetEditor({ folders, documents: [document], editor, ...more });
  const subscriptions = [];
  activate({ subscriptions });
  onTestFinished(async () => {
    await Promise.all(subscriptions.map((it) => it?.dispose()));
    vi.unstubAllEnvs();
  });
  const run = (name) => state.commands.get(`alchira.${name}`)();
  return Object.assign(state, { root, inserted, run, fire: (name, event) => state.listeners.get(name)(event) });
}

test("the project's own alchira comes first, then the configured one, then the one on the PATH", () => {
  const fake = (folder, version) => ({
    [`${folder}/package.json`]: JSON.stringify({ name: "alchira", version, bin: { alchira: "dist/cli/run.js" } }),
    [`${folder}/dist/cli/run.js`]: "",
    [`${folder}/dist/editor/server.js`]: "",
  });
  const root = scratch({
    ...fake("app/node_modules/alchira", "own"),
    ...fake("chosen", "configured"),
    ...fake("global/lib/node_modules/alchira", "global"),
    "other/node_modules/alchira/package.json": '{ "name": "alchira", "bin": { "alchira": "theirs.js" } }',
  });
  link(join(root, "global/lib/node_modules/alchira/dist/cli/run.js"), join(root, "global/bin/alchira"));
  const found = (directory, configured, path) => findInstallation(join(root, directory), configured, path)?.version;
  const [chosen, bin] = [join(root, "chosen"), join(root, "global/bin")];
  expect([
    found("app/src/deep", chosen, bin),
    found("other", chosen, bin),
    found("other", "", bin),
    found("other", "", ""),
  ]).toEqual(["own", "configured", "global", undefined]);
});

test("every contributed command exists, and nested folders share one server from the project", async () => {
  const window = openWindow();
  expect([...window.commands.keys()]).toEqual(manifest.contributes.commands.map(({ command }) => command));
  window.fire("onDidOpenTextDocument", { uri: URI.file(join(window.root, "notes.html")) });
  await eventually(() => window.status.visible).toBe(true);
  expect(window.clients.map(({ server }) => server.args)).toEqual([
    [join(window.root, "node_modules/alchira/dist/cli/alchira.cjs"), "server", "--stdio"],
  ]);
  await window.run("restart");
  expect(window.clients.map(({ child }) => child.killed)).toEqual([true, false]);
});

test("nothing runs until the workspace is trusted", async () => {
  const window = openWindow({ trusted: false });
  await window.run("openSketchpad");
  expect([window.clients, window.panels, window.messages]).toEqual([[], [], [expect.stringContaining("trust")]]);
  window.trusted = true;
  await window.fire("onDidGrantWorkspaceTrust");
  await eventually(() => window.status.visible).toBe(true);
});

test.each([
  [
    "a project that expects it",
    '{ "devDependencies": { "alchira": "*" } }',
    {},
    [expect.stringContaining("not installed")],
  ],
  ["one that turned it off", '{ "devDependencies": { "alchira": "*" } }', { enable: false }, []],
  ["any other project", "{}", {}, []],
])("without alchira, %s", (_name, packageJson, settings, messages) => {
  const window = openWindow({
    files: { "package.json": packageJson, "src/index.html": "" },
    installed: false,
    settings,
  });
  window.fire("onDidOpenTextDocument", window.editor.document);
  expect([window.clients, window.messages]).toEqual([[], messages]);
});

test("the status item counts our errors and warnings only", async () => {
  const window = openWindow();
  await eventually(() => window.status.text).toBe("Alchira $(check)");
  const found = [
    ["alchira", 0],
    ["alchira", 1],
    ["alchira", 1],
    ["ts", 0],
  ].map(([source, severity]) => ({ source, severity }));
  window.diagnostics = [[window.editor.document.uri, found]];
  await window.fire("onDidChangeDiagnostics");
  expect(window.status.text).toBe("Alchira $(error) 1 $(warning) 2");
  window.editor = undefined;
  window.fire("onDidChangeActiveTextEditor");
  await eventually(() => window.status.visible).toBe(false);
});

test("the commands insert a template, switch files and format", async () => {
  const text = '<p class="~$a" _$a="top:0;left:0;">';
  const window = openWindow({ files: { ...SHOP, "src/index.html": text }, pick: "shop$$button" });
  await window.run("insertTemplate");
  expect(window.inserted).toEqual(['<button class="~shop$$button">\n  Buy\n</button>']);

  await window.run("switchFile");
  expect(window.messages).toEqual(["dist/index.html does not exist. Run alchira build first."]);
  alchira(window.root, "build");
  await window.run("switchFile");
  expect(window.shown.map((file) => readFileSync(file, "utf8"))).toEqual([expect.stringMatching(/^<p class="_\S+">$/)]);

  await window.run("formatBodies");
  const edits = window.edit.get(window.editor.document.uri);
  expect(TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits)).toContain('"top: 0; left: 0');
});

test("the panel shows the sketchpad, follows the cursor, and takes its server with it", async () => {
  const text = '<p class="~shop$$button"></p>\n<b class="~$mine" _$mine="top: 0"></b>';
  const window = openWindow({ files: { ...SHOP, "src/index.html": text } });
  window.editor.selection.active = { line: 0, character: 14 };
  await window.run("openSketchpad");
  const [{ webview, posted, dispose }] = window.panels;

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setContent(webview.html);
  const heading = () => page.frameLocator("iframe").locator("#title").textContent();
  await eventually(heading).toContain("shop$$button");

  window.editor.selection.active = { line: 1, character: 12 };
  window.fire("onDidChangeTextEditorSelection", { textEditor: window.editor });
  await eventually(() => posted).toEqual([{ address: "#/symbol/%24mine?file=src%2Findex.html" }]);
  await page.evaluate((message) => postMessage(message, "*"), posted[0]);
  await eventually(heading).toContain("$mine");

  const url = await page.locator("iframe").getAttribute("src");
  dispose();
  await eventually(() =>
    fetch(url).then(
      () => "up",
      () => "down",
    ),
  ).toBe("down");
  expect(window.messages).toEqual([]);
});

test("a dev server that cannot start says why", async () => {
  const config = '{ "proxymap": [{ "source": "src", "target": "src" }] }';
  const window = openWindow({ files: { ...SHOP, "alchira/configure.jsonc": config } });
  await window.run("openSketchpad");
  expect(window.messages).toEqual([expect.stringMatching(/^The sketchpad cannot be shown: alchira: .*src/)]);
});
