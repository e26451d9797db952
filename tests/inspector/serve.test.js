import { chmodSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import axe from "axe-core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { build } from "../../lib/index.ts";
import { readFiles, scratch, writeFiles } from "../support/project.js";
import { eventually, served, textAt } from "../workbench/support.js";
import { panelOf, pick, shown, useTabs } from "./support.js";

const open = useTabs();
const SHOP = {
  "src/parts.html": `<sketch $$foot="">\n<footer class="~italic">Foot</footer>\n</sketch>`,
  "src/site.css": ".note {\n  color: green;\n}",
  "src/index.html": `<!doctype html>
<html lang="en"><head><title>Shop</title><link rel="stylesheet" href="site.css"></head>
<body><main class="~$card" _$card="width: 300px; container-type: inline-size; font-style: oblique; p { color: gray }">
<h1>Tea</h1>
<p class="note ~text-red-600 ~order-1 ~md:order-2">Fresh</p>
<a href="/gone" class="~$go +px-[9px]" _$go="padding: 4px; &:hover { top: 1px } @container (width > 200px) { left: 2px }">Go</a>
</main><sketch use="~$$foot" /></body></html>`,
};

/** An editor that writes down what it was asked to open. */
function useEditor(root) {
  const editor = join(root, ".editor/code");
  writeFiles(root, { ".editor/code": '#!/bin/sh\necho "$@" >> "$0.log"\n' });
  chmodSync(editor, 0o755);
  vi.stubEnv("LAUNCH_EDITOR", editor);
  onTestFinished(() => vi.unstubAllEnvs());
  return () => textAt(root, ".editor/code.log");
}

test("it costs a page no request and no element until its key, and is not in a build", async () => {
  const { url, root } = await served(SHOP);
  const tab = await open(url);
  const traces = () =>
    tab.evaluate(() => [
      performance.getEntriesByType("resource").filter(({ name }) => name.includes("inspector.js")).length,
      document.querySelectorAll("alchira-inspector, script").length,
    ]);
  await tab.keyboard.press("i");
  expect(await traces()).toEqual([0, 0]);
  await tab.keyboard.press("Alt+i");
  await eventually(traces).toEqual([1, 1]);
  await tab.keyboard.press("Alt+i");
  await eventually(traces).toEqual([1, 0]);

  const other = scratch(SHOP);
  await build({ root: other });
  for (const it of [root, other]) expect(JSON.stringify(readFiles(join(it, "dist")))).not.toMatch(/inspect/i);
});

test("it shows loads and winners, which follow the window, the pointer and each save", async () => {
  const { url, root } = await served(SHOP);
  const tab = await open(url);
  const rows = () => eventually(async () => (await shown(tab)).rows);
  await pick(tab, "p");
  expect(await shown(tab)).toEqual({
    tag: "<p>",
    at: ["src/index.html:5"],
    loads: ["~text-red-600", "~order-1", "~md:order-2", ".note"],
    rows: [
      "~$card on <main> | won | color: gray | overrides .note, ~text-red-600",
      "~md:order-2 | won | order: 2 | overrides ~order-1",
      "~text-red-600 | lost | color: var(---color-red-600) | overridden by ~$card (specificity)",
      "~order-1 | lost | order: 1 | overridden by ~md:order-2 (order)",
      ".note | lost | color: green | overridden by ~$card (specificity)",
      "~$card | won | font-style: oblique",
    ],
  });
  await tab.setViewportSize({ width: 760, height: 700 });
  await rows().toEqual(expect.arrayContaining(["~order-1 | won | order: 1", "~md:order-2 | idle | order: 2"]));
  writeFiles(root, { "src/site.css": ".note { color: green !important }" });
  await rows().toContain(".note | won | color: green !important | overrides ~text-red-600, ~$card");

  await pick(tab, "a");
  expect(tab.url()).toBe(url);
  await rows().toEqual(
    expect.arrayContaining([
      "~$go | partly | padding: 4px | partly overridden by +px-[9px] (step)",
      "~$go | won | top: 1px",
      "~$go | won | left: 2px",
    ]),
  );
  await tab.mouse.move(5, 600);
  await rows().toContain("~$go | idle | top: 1px");
  await pick(tab, "footer");
  expect((await shown(tab)).at).toEqual(["src/parts.html:2"]);
});

test("the keyboard picks an element, opens its line, and gets its focus back", async () => {
  const { url, root } = await served(SHOP);
  const opened = useEditor(root);
  const tab = await open(url);
  const tag = () => eventually(async () => (await shown(tab)).tag);
  for (const key of ["Tab", "Alt+i"]) await tab.keyboard.press(key);
  await tag().toBe("<a>");
  for (const [key, name] of Object.entries({
    ArrowLeft: "<p>",
    ArrowUp: "<main>",
    ArrowDown: "<h1>",
    ArrowRight: "<p>",
  })) {
    await tab.keyboard.press(key);
    await tag().toBe(name);
  }
  // Past the seven buttons, and the list itself.
  for (const key of [...Array(9).fill("Tab"), "Enter"]) await tab.keyboard.press(key);
  await eventually(opened).toContain(`${join(root, "src/index.html")}:5:1`);
  await tab.keyboard.press("Escape");
  expect([await panelOf(tab).count(), await tab.evaluate(() => document.activeElement.localName)]).toEqual([0, "a"]);
});

test("it passes axe-core in light and dark", async () => {
  const tab = await open((await served(SHOP)).url);
  await tab.evaluate(axe.source);
  for (const [colorScheme, selector] of Object.entries({ light: "p", dark: "a" })) {
    await tab.emulateMedia({ colorScheme });
    await pick(tab, selector);
    // axe-core measures contrast only inside the body.
    await tab.$eval("alchira-inspector", (host) => document.body.appendChild(host).showPopover());
    const { violations, passes } = await tab.evaluate(() => window.axe.run("alchira-inspector"));
    expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain("color-contrast");
  }
});

test("under a strict policy and in a modal dialog it works, and an author's text stays text", async () => {
  const { url } = await served({
    "src/a.js": 'document.querySelector("dialog").showModal();',
    "src/<img>.html": `<!doctype html><head><meta http-equiv="content-security-policy" content="default-src 'self'"></head>
<dialog class="~m-0"><p class="<img> ~$a" _$a="--a: '<img src=a>'">Text</p></dialog><script src="a.js"></script>`,
  });
  const tab = await open(`${url}%3Cimg%3E.html`);
  await pick(tab, "p");
  expect(await shown(tab)).toMatchObject({
    at: ["src/<img>.html:2"],
    loads: ["~$a", ".<img>"],
    rows: ["~$a | won | --a: '<img src=a>'"],
  });
  expect(await tab.locator("img").count()).toBe(0);
});

describe("its routes", () => {
  const post = (url, route, body, headers) =>
    new Promise((resolve, reject) => {
      const all = { origin: url.slice(0, -1), "content-type": "application/json", ...headers };
      const sent = Object.fromEntries(Object.entries(all).filter(([, value]) => value));
      request(`${url}__alchira/inspector/${route}`, { method: "POST", headers: sent, agent: false }, (response) =>
        resolve(response.resume().statusCode),
      )
        .on("error", reject)
        .end(JSON.stringify(body));
    });
  const at = (path, line = 1) => ({ path, line, column: 1 });

  test("answer only the page's own origin, and open only the project's files", async () => {
    const { url, root } = await served({ ...SHOP, "notes.txt": "" });
    const opened = useEditor(root);
    const others = [
      { origin: "http://localhost:1" },
      { origin: "" },
      { "content-type": "text/plain" },
      { "sec-fetch-site": "same-site" },
    ];
    for (const route of ["open", "inspect"])
      for (const headers of others) expect(await post(url, route, at("src/index.html"), headers)).toBe(403);
    for (const path of [
      "notes.txt",
      "src/../notes.txt",
      join(root, "notes.txt"),
      "dist/index.html",
      "src",
      "alchira/configure.jsonc",
    ])
      expect(await post(url, "open", at(path))).toBe(404);
    expect(await post(url, "open", at("src/index.html", "one"))).toBe(400);
    expect(await post(url, "inspect", { url: "/", nodes: [{}], picked: 0 })).toBe(400);
    expect(await post(url, "open", at("src/site.css", 2))).toBe(200);
    await eventually(opened).toBe(`-r -g ${join(root, "src/site.css")}:2:1\n`);
  });

  test("say so if the editor does not start", async () => {
    const { url, root } = await served(SHOP);
    useEditor(root);
    vi.stubEnv("LAUNCH_EDITOR", join(root, "missing"));
    expect(await post(url, "open", at("src/site.css"))).toBe(503);
  });
});
