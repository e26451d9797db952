import { appendFileSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { buildOnce } from "../../lib/output/build-once.ts";
import { readSource } from "../../lib/project/read-source.ts";
import { page, readFiles, scratch } from "../support/project.js";

vi.mock("../../lib/project/read-source.ts", { spy: true });
vi.mock("../../lib/output/unchanged-sources.ts", async (original) => ({ ...(await original()), FEWEST_SOURCES: 1 }));
afterEach(() => vi.useRealTimers());

const FILES = {
  "src/a.html": page(
    '<p class="~p-4 +md:flex =w-[3px] ~kit" data-look="~mt-2" style="color: var(---color-red-500)"></p>',
  ),
  "src/b.html": page('<p class="~p-1"></p>'),
  "src/c.html": page('<p class="~$$card" $$card="order: 1"></p>'),
  "alchira/libraries/kit.css": ".kit { order: 2 }",
};

/** Builds as if the files had been saved a while ago. */
function rebuild(root, options, delay = 5000) {
  vi.useRealTimers();
  vi.setSystemTime(Date.now() + delay);
  readSource.mockClear();
  const { diagnostics, files } = buildOnce({ root, ...options });
  const read = new Set(readSource.mock.calls.map(([, path]) => path.slice("src/".length)));
  return { read: [...read].join(" "), result: { diagnostics, files, output: readFiles(join(root, "dist")) } };
}

function keepingTimes(file, edit) {
  const { atimeMs, mtimeMs } = statSync(file);
  writeFileSync(file, edit(readFileSync(file, "utf8")));
  utimesSync(file, atimeMs / 1000, mtimeMs / 1000);
}

const ALL = "a.html b.html c.html";
test.for([
  ["nothing changed", () => {}, "c.html"],
  ["nothing changed, under cssOnly", () => {}, "b.html", { cssOnly: true }],
  ["a source changed", (at) => keepingTimes(at("src/b.html"), (it) => it.replace("p-1", "p-2")), "b.html c.html"],
  ["a source went", (at) => rmSync(at("src/a.html")), "c.html"],
  ["an output was edited", (at) => keepingTimes(at("dist/b.html"), (it) => it.toUpperCase()), "b.html c.html"],
  ["an output went", (at) => rmSync(at("dist/a.html")), "a.html c.html"],
  ["a library changed", (at) => appendFileSync(at("alchira/libraries/kit.css"), ".kit { top: 0 }"), ALL],
  ["a config came", (at) => writeFileSync(at("alchira/configure.jsonc"), '{ "link": "/a.css" }'), ALL],
  ["the record is damaged", (at) => keepingTimes(at(".alchira/unchanged-0"), (it) => it.replace("p-1", "p-2")), ALL],
])("where %s, a rebuild reads only what it must and equals a cold build", ([, change, expected, options]) => {
  const root = scratch(options ? { ...FILES, "src/b.html": '<sketch $$unused="top: 0" />', "src/c.html": "" } : FILES);
  expect(rebuild(root, options).result.diagnostics).toEqual([]);
  change((path) => join(root, path));
  const { read, result } = rebuild(root, options);
  expect(read).toBe(expected);
  for (const folder of ["dist", ".alchira"]) rmSync(join(root, folder), { recursive: true });
  expect(result).toEqual(rebuild(root, options).result);
});

test("other options, or a source that was saved as the build began, are not trusted", () => {
  const root = scratch(FILES);
  rebuild(root, {}, -60_000);
  expect(rebuild(root, {}).read).toBe(ALL);
  expect(rebuild(root, { debug: true }).read).toBe(ALL);
});

test("a rebuild holds where a kept source has used most of the limit on CSS", () => {
  const locals = Array.from({ length: 55 }, (_, index) => `<p class="~$a${index}" _$a${index}="+ big;">`);
  const root = scratch({
    "alchira/libraries/big.css": `.big { --v: ${"1".repeat(1e6)} }`,
    "src/a.html": `${locals.join("")}<p class="~nope">`,
    "src/b.html": '<p class="~flex ~nope">',
    "src/c.html": '<p class="~flex">',
  });
  rebuild(root, {});
  const { read, result } = rebuild(root, {});
  expect([read, ...result.diagnostics.map(({ code }) => code)]).toEqual(["a.html b.html", "AL301", "AL301"]);
}, 60_000);
