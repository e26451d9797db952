import { once } from "node:events";
import { existsSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import send from "send";
import { expect, onTestFinished, test } from "vitest";
import { alchira, readFiles, scratch, writeFiles } from "../../support/project.js";
import { eventually } from "../support.js";
import { BUTTON, hrefOf, SHOP, useBrowser } from "./support.js";

const { visit } = useBrowser();
const exported = (root, out = "guide") => alchira(root, "sketchpad", "--out", out);

async function serveFolder(root) {
  const server = createServer((request, response) => send(request, request.url, { root }).pipe(response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

test.each([
  ["a file", (root) => pathToFileURL(join(root, "deep/guide/index.html")).href],
  ["a folder of a site", async (root) => `${await serveFolder(root)}deep/guide/`],
])("the guide works as %s, with its assets", async (_, urlOf) => {
  const root = scratch({
    ...SHOP,
    "src/logo.html":
      '<sketch $$logo="top: 0" &="Über \\ logo"><img class="~$$logo" alt="" src="/img/a b.svg"></sketch>',
    "src/img/a b.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="33" height="9"/>',
  });
  expect(exported(root, "deep/guide")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringContaining("deep/guide/index.html"),
  });
  expect(existsSync(join(root, "dist"))).toBe(false);

  const { tab, preview, styleOf } = await visit((await urlOf(root)) + hrefOf("shop$$button"));
  await tab.getByRole("radio", { name: "l", exact: true }).check();
  expect([await styleOf("button", "font-size"), await styleOf("button", "background-color")]).toEqual([
    "30px",
    "rgb(250, 240, 230)",
  ]);
  await tab.getByRole("link", { name: "$$logo" }).click();
  await eventually(() => preview.locator("img").evaluate((image) => image.naturalWidth)).toBe(33);
  expect(await tab.textContent("#description")).toBe("Über \\ logo");
  await tab.getByRole("link", { name: "Design tokens" }).click();
  await tab.getByRole("button", { name: "---spacing-gutter" }).waitFor();
  expect(await tab.textContent("#status")).toBe("");
});

test("exporting again removes the pages of symbols that are gone, and no other file", () => {
  const root = scratch({
    "alchira/configure.jsonc": '{ "flavour": false }',
    "a.html": '<i $$a="top: 0" $$b="top: 0">',
  });
  const details = () => Object.keys(readFiles(join(root, "guide/details")));
  exported(root);
  const first = readFiles(join(root, "guide"));
  exported(root);
  expect(readFiles(join(root, "guide"))).toEqual(first);
  expect(details()).toHaveLength(2);
  writeFiles(root, { "a.html": '<i $$a="top: 0">', "guide/CNAME": "mine" });
  exported(root);
  expect(details()).toHaveLength(1);
  expect(existsSync(join(root, "guide/CNAME"))).toBe(true);
});

test("a guide that lies among the sources declares and loads nothing", () => {
  const root = scratch({ "a.html": `${BUTTON.replace("The one", "/* al */ '~flex' \\~grid")}<p class="~block">` });
  alchira(root, "build");
  const { "alchira.css": before } = readFiles(join(root, "dist"));
  exported(root);
  expect(alchira(root, "build")).toMatchObject({ status: 0, stderr: "" });
  const after = readFiles(join(root, "dist"));
  expect(after["alchira.css"].replace(/:root,:host\{.*?\}/, "")).toBe(before);
  expect(readFiles(join(root, "dist/guide"))).toEqual(readFiles(join(root, "guide")));
});

test.each([
  [".", "is or holds the source"],
  ["src", "is or holds the source"],
  ["link", "is or holds the source"],
  ["alchira/guide", "is in the setup folder"],
  ["dist", "The build writes to"],
  ["site", "is not a style guide"],
  ["site/index.html", "is a file"],
])("--out %s is refused", (out, reason) => {
  const root = scratch({ ...SHOP, "site/index.html": "mine" });
  symlinkSync(join(root, "src"), join(root, "link"), "junction");
  const before = readFiles(root);
  expect(exported(root, out)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  expect(readFiles(root)).toEqual(before);
});

test("it needs --out, and writes nothing after an error", () => {
  const root = scratch({ "src/a.html": '<p class="~$a" _$a="&-x { top: 0 }">' });
  expect(alchira(root, "sketchpad")).toMatchObject({ status: 2, stderr: expect.stringContaining("--out") });
  expect(exported(root)).toMatchObject({ status: 1, stderr: expect.stringContaining("AL202") });
  expect(existsSync(join(root, "guide"))).toBe(false);
});
