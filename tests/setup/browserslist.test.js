import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { readFiles, scratch, writeFiles } from "../support/project.js";
import { eventually, watched } from "../workbench/support.js";

const SITE = { "apps/site/src/a.html": '<p class="~$a" _$a="user-select: none; tab-size: 2">' };
const [SAFARI, OLD_FIREFOX] = ["-webkit-user-select", "-moz-tab-size"];
const STATS = JSON.stringify({ firefox: { 80: 60 }, chrome: { 120: 40 } });
const shared = (exported) => ({ "node_modules/browserslist-config-shop/index.js": `module.exports = ${exported};` });
const inSite = (files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [`apps/site/${path}`, text]));
const EXTENDS = { ".browserslistrc": "extends browserslist-config-shop" };

async function buildSite(files) {
  const root = join(scratch({ ...SITE, ...files }), "apps/site");
  const { diagnostics } = await build({ root, strict: true });
  const css = readFiles(root)["dist/alchira.css"] ?? "";
  return {
    prefixes: [SAFARI, OLD_FIREFOX].filter((it) => css.includes(it)),
    messages: diagnostics.map((it) => it.message),
  };
}

test.each([
  ["extends", inSite({ ...EXTENDS, ...shared('["firefox 80"]') }), [OLD_FIREFOX]],
  ["extends, hoisted", { ...inSite(EXTENDS), ...shared('["firefox 80"]') }, [OLD_FIREFOX]],
  [
    "extends, by mode",
    inSite({ ...EXTENDS, ...shared('{ production: ["firefox 80"], test: ["safari 15"] }') }),
    [OLD_FIREFOX],
  ],
  ["in my stats", inSite({ ".browserslistrc": "> 5% in my stats", "browserslist-stats.json": STATS }), [OLD_FIREFOX]],
  [
    "stats that select no browser leave the default",
    inSite({ ".browserslistrc": "> 90% in my stats", "browserslist-stats.json": STATS }),
    [SAFARI],
  ],
  [
    "a parent's stats",
    { ...inSite({ browserslist: "cover 99% in my stats" }), "browserslist-stats.json": STATS },
    [OLD_FIREFOX],
  ],
  [
    "stats that nothing asks for",
    inSite({ browserslist: "firefox 80", "browserslist-stats.json": "{" }),
    [OLD_FIREFOX],
  ],
  ["a parent's config adds to the default", { ".browserslistrc": "firefox 80" }, [SAFARI, OLD_FIREFOX]],
  [
    "a parent's package.json",
    { "package.json": '{ "browserslist": ["firefox 80"] }', "apps/site/package.json": "{}" },
    [SAFARI, OLD_FIREFOX],
  ],
  ["a parent's config takes nothing away", { ".browserslistrc": "chrome 130" }, [SAFARI]],
  ["the nearest parent counts", { ".browserslistrc": "firefox 80", "apps/.browserslistrc": "chrome 130" }, [SAFARI]],
  [
    "the project's own config stands alone",
    { ".browserslistrc": "firefox 80", ...inSite({ browserslist: "chrome 130" }) },
    [],
  ],
  ["a parent's faulty query", { ".browserslistrc": "nonsense 1" }, [SAFARI]],
  [
    "a parent's faulty file",
    { ".browserslistrc": "[production]\n[production]", "apps/package.json": '{ "browserslist"' },
    [SAFARI],
  ],
  ["a parent's file that is not text", { ".browserslistrc": Buffer.from([0xff, 0, 0xc3]) }, [SAFARI]],
])("%s", async (_name, files, prefixes) => {
  expect(await buildSite(files)).toEqual({ prefixes, messages: [] });
});

test.each([
  [{ ".browserslistrc": "> 5% in my stats" }, /statistics/],
  [
    { ".browserslistrc": "> 5% in my stats", "browserslist-stats.json": "{" },
    /browserslist-stats.json is not valid JSON/,
  ],
  [{ ".browserslistrc": "[production]\n[production]" }, /Duplicate section/],
  [EXTENDS, /Cannot find module 'browserslist-config-shop'$/],
])("the project's own %j is reported", async (files, message) => {
  expect((await buildSite(inSite(files))).messages).toEqual([expect.stringMatching(message)]);
});

test("a watcher follows a parent's config", async () => {
  const top = scratch({ ...SITE, ".browserslistrc": "chrome 130" });
  const { css } = watched({}, { root: join(top, "apps/site") });
  writeFiles(top, { ".browserslistrc": "firefox 80" });
  await eventually(css).toContain(OLD_FIREFOX);
});
