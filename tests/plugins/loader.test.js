import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { settingsFor } from "../../lib/plugins/shared/settings.ts";
import loader from "../../lib/plugins/webpack/loader.ts";
import { REPO, scratch, writeFiles } from "../support/project.js";

const FILES = {
  "src/page.jsx": '<p className="~$$card ~$own" _$own="top: 0"><sketch use="~$$badge" /></p>',
  "src/plain.jsx": '<p className="~flex" />',
  "src/kit.html": '<sketch _$$card="order: 2" /><sketch _$$badge><sketch use="~$$dot" /></sketch>',
  "src/dot.html": "<sketch _$$dot><i>dot</i></sketch>",
  ".alchira/alchira.css": "",
};

/** Calls the loader as Turbopack does: with JSON options, and no word of what changed. */
function load(root, path) {
  const result = { files: [], folders: [] };
  const context = {
    resourcePath: join(root, path),
    loaders: [],
    getOptions: () => JSON.parse(JSON.stringify({ settings: settingsFor({}, root), standsAlone: true })),
    addDependency: (file) => result.files.push(relative(root, file)),
    addContextDependency: (folder) => result.folders.push(relative(root, folder)),
    emitWarning: () => {},
    callback: (_error, code) => Object.assign(result, { code: String(code) }),
  };
  loader.call(context, readFileSync(context.resourcePath));
  return result;
}

test("another process, in another folder, gives the same names", () => {
  const root = scratch(FILES);
  const script = `
    import loader from ${JSON.stringify(pathToFileURL(join(REPO, "dist/lib/plugins/webpack/loader.js")))};
    const [resourcePath, options] = process.argv.slice(1);
    const ignore = () => {};
    loader.call({ resourcePath, loaders: [], getOptions: () => JSON.parse(options), addDependency: ignore,
      addContextDependency: ignore, callback: (_error, css) => console.log(css) }, Buffer.from(""));`;
  const options = JSON.stringify({ settings: settingsFor({}, root), standsAlone: true });
  const args = ["--input-type=module", "-e", script, join(root, ".alchira/alchira.css"), options];
  const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  const names = /"(.*?)"/.exec(load(scratch(FILES), "src/page.jsx").code)[1].split(" ");
  expect(names.filter((name) => stdout.includes(`.${name}{`))).toHaveLength(2);
});

test("a source depends on the files behind its globals, and on no others", () => {
  const root = scratch(FILES);
  const sources = (path) => load(root, path).files.filter((file) => /^src.*(?:html|jsx)$/.test(file));
  expect(sources("src/page.jsx").sort()).toEqual([join("src/dot.html"), join("src/kit.html")]);
  expect(sources("src/plain.jsx")).toEqual([]);
});

test("a name that is unknown depends on every source, and on those yet to be made", () => {
  const root = scratch({ ...FILES, "src/plain.jsx": '<p className="~$$late" />', "dist/old.js": "" });
  expect(load(root, "src/plain.jsx")).toMatchObject({ folders: ["src"], code: expect.stringContaining("~$$late") });
  writeFiles(root, { "src/new/late.html": '<sketch _$$late="order: 3" />' });
  expect(load(root, "src/plain.jsx").code).not.toContain("late");
});

test("a kept scan gives what a new one does, after each kind of edit", () => {
  const root = scratch(FILES);
  const files = { ...FILES };
  const edits = [
    { "src/dot.html": "<sketch _$$dot><i>DOT</i></sketch>" },
    { "src/dot.html": undefined, "other/dot.html": "<sketch _$$dot><u>moved</u></sketch>" },
    { "alchira/configure.jsonc": '{ "salt": "other" }' },
    { "src/page.jsx": '<p className="~chip ~flex" />' },
    { "alchira/libraries/ui.css": ".chip { order: 4 }" },
    { "alchira/libraries/ui.css": undefined },
  ];
  const outputsIn = (folder) => ["src/page.jsx", ".alchira/alchira.css"].map((path) => load(folder, path).code);
  for (const edit of edits) {
    const before = outputsIn(root);
    for (const [path, text] of Object.entries(edit)) {
      files[path] = text;
      if (text !== undefined) writeFiles(root, { [path]: text });
      else if (delete files[path]) rmSync(join(root, path));
    }
    const after = outputsIn(root);
    expect(after).not.toEqual(before);
    expect(after).toEqual(outputsIn(scratch(files)));
  }
});
