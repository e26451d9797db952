import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { hasErrors } from "../../lib/diagnostics/diagnostic.ts";
import { buildOnce } from "../../lib/output/build-once.ts";
import { Publisher } from "../../lib/output/publisher.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { LiveBuild } from "../../lib/workbench/live-build.ts";
import { startServer } from "../../lib/workbench/server.ts";
import { page, readFiles, scratch, writeFiles } from "../support/project.js";
import { CONFIG, entry, POSTS } from "./support.js";

const config = (more) => JSON.stringify({ collections: POSTS, ...more });
const layout = (props, body) => `<sketch $$post props="${props}">${page(body)}</sketch>`;
const post = (title, more, body) => entry({ title, date: "2026-01-01", ...more }, body);
const use = (name, attributes = "") => `<sketch use="~$$${name}" ${attributes} />`;
const POST_VERSIONS = [
  post("A", { tags: "[x]" }, "Text"),
  post("A", { tags: "[x]" }, '<p class="~grid">More</p>'),
  post("B", { tags: "[x, y]", date: "2026-02-02" }, use("card", 'title="In"')),
  post("A", { draft: true }),
  undefined,
];

/** What each file may hold. The first is how the site starts, and `undefined` removes the file. */
const VERSIONS = {
  [CONFIG]: [
    config(),
    config({ hash: true }),
    config({ collections: { posts: { ...POSTS.posts, sort: "title" } } }),
    "{}",
  ],
  "alchira/data/team.json": ['[{ "name": "A" }]', '[{ "name": "B" }, { "name": "C" }]', "[]", "[", undefined],
  "src/post.html": [
    layout("title date:date tags:list?", "{{title}}<slot></slot>"),
    layout("title date:date tags:list=z", `<html lang="de">{{date | date}}${use("team")}<slot></slot>`),
    layout(
      "title date tags?",
      '<sketch each="it in al.posts"><a href="{{it.url}}"></a></sketch><slot></slot><!-- style -->',
    ),
  ],
  "src/card.html": [
    `<sketch $$card props="title"><p class="+p-1">{{title}}${use("badge")}</p></sketch>`,
    '<sketch $$card props="title"><p id="#a" class="~flex">{{title}}</p></sketch>',
    "<sketch $$card><hr></sketch>",
    undefined,
  ],
  "src/badge.html": [
    "<sketch $$badge><i></i></sketch>",
    `<sketch $$badge="top: 0" props><i class="~$$badge">${use("team")}</i></sketch>`,
  ],
  "src/team.html": [
    '<sketch $$team><sketch each="it in al.team">{{it.name}}</sketch></sketch>',
    "<sketch $$team>Nobody</sketch>",
    `<sketch $$team>${use("badge")}</sketch>`,
  ],
  "src/blog/notes.txt": ["Keeps the folder"],
  "src/blog/a.md": POST_VERSIONS,
  "src/blog/b.md": POST_VERSIONS,
  "src/index.html": [page('<sketch each="it in al.posts">{{it.title}}</sketch>'), page(use("badge"))],
  "src/shop.html": [page(use("card", 'title="T" class="+p-2"')), page('<p class="~block">')],
  "src/about.html": [page(use("team")), undefined],
  "src/tags.html": ['<sketch each="it in al.posts.tags" page="tags/{{it}}.html">{{it}}</sketch>', undefined],
  "src/tags/y.html": [undefined, "Plain"],
};
const START = Object.fromEntries(Object.entries(VERSIONS).flatMap(([path, [first]]) => (first ? [[path, first]] : [])));
const EDIT = fc.constantFrom(...Object.entries(VERSIONS).flatMap(([path, all]) => all.map((text) => [path, text])));

function apply(root, [path, text]) {
  if (text === undefined) rmSync(join(root, path), { force: true });
  else writeFiles(root, { [path]: text });
  return path;
}

const outputOf = (root) => (existsSync(join(root, "dist")) ? readFiles(join(root, "dist")) : {});

test("after any edits, a kept site equals a cold build", { timeout: 30 * 60_000 }, () => {
  const seen = { built: 0, failed: 0 };
  const property = fc.property(fc.array(EDIT, { minLength: 6, maxLength: 12 }), (edits) => {
    const root = scratch(START);
    const files = { ...START };
    const workspace = new Workspace({ root });
    const publisher = new Publisher(workspace);
    publisher.publish();
    function play([path, text]) {
      workspace.refresh([apply(root, [path, text])]);
      if (text === undefined) delete files[path];
      else files[path] = text;
      const { diagnostics } = publisher.publish();
      const cold = scratch(files);
      expect(diagnostics).toEqual(buildOnce({ root: cold }).diagnostics);
      if (!hasErrors(diagnostics)) expect(outputOf(root)).toEqual(outputOf(cold));
      seen[hasErrors(diagnostics) ? "failed" : "built"]++;
      return !hasErrors(diagnostics);
    }
    for (const [path, text] of edits) {
      const undo = [path, files[path]];
      if (!play([path, text])) play(undo);
    }
  });
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 60) / 3 });
  expect(seen.built).toBeGreaterThan(seen.failed);
  expect(seen.failed).toBeGreaterThan(0);
});

test.each([
  ["an entry's body", "src/blog/a.md", 1, ["blog/a.md"]],
  ["its front matter", "src/blog/a.md", 2, ["blog/a.md", "index.html", "tags.html"]],
  ["a data file", "alchira/data/team.json", 1, ["about.html"]],
  ["a nested component", "src/badge.html", 1, ["badge.html", "shop.html"]],
])("an edit to %s renders only the sources that it reaches", (_name, path, version, expected) => {
  const root = scratch(START);
  const workspace = new Workspace({ root });
  const { files, stages } = workspace.project;
  const results = () => [...files.values()].map((file) => [file.path, stages.linker.file(file)]);
  const before = new Map(results());
  workspace.refresh([apply(root, [path, VERSIONS[path][version]])]);
  const rendered = results().filter(([source, linked]) => before.get(source) !== linked);
  expect(rendered.map(([source]) => source.slice("src/".length)).sort()).toEqual(expected);
});

test("the watcher sees a data folder that appears, and a change in it", async () => {
  const root = scratch({ "src/a.html": '<sketch each="it in al.team">{{it}}</sketch>' });
  const live = new LiveBuild({ root });
  try {
    for (const name of ["A", "B"]) {
      writeFiles(root, { "alchira/data/team.yaml": `- ${name}` });
      await vi.waitFor(() => expect(outputOf(root)["a.html"]).toBe(name), { timeout: 10_000 });
    }
  } finally {
    live.close();
  }
});

test("serve shows drafts, and the next build takes them out", async () => {
  const root = scratch({ ...START, "src/blog/a.md": post("Unfinished", { draft: true }) });
  const server = await startServer({ root, port: 0 });
  try {
    expect(await (await fetch(new URL("blog/a.html", server.url))).text()).toContain("Unfinished");
  } finally {
    await server.close();
  }
  buildOnce({ root });
  expect(Object.values(outputOf(root)).join()).not.toContain("Unfinished");
});
