import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { alchira, page, scratch, writeFiles } from "../support/project.js";
import { CONFIG, entry, POSTS } from "./support.js";

const SITE = {
  [CONFIG]: JSON.stringify({ collections: POSTS }),
  "src/badge.html": '<sketch $$badge="color: navy" props="text">\n  <b class="~$$badge +p-1">{{text}}</b>\n</sketch>',
  "src/card.html": `<sketch $$card props="title">\n<sketch if="title">\n<sketch use="~$$badge" text="{{title}}" class="+p-2" />\n</sketch>\n</sketch>`,
  "src/post.html": `<sketch $$post props="title date">${page('<main class="~font-bold"><sketch use="~$$card" title="{{title}}" /><slot></slot></main>')}</sketch>`,
  "src/blog/a.md": entry({ title: "A", date: "2026-01-01" }, 'Some\ntext, <i class="~flex">here</i>.\n'),
};

const json = (root, ...args) => JSON.parse(alchira(root, ...args, "--format", "json").stdout);
const winner = ({ winners }) => winners.at(-1);

test("check finds nothing in a sound site: the config's layout counts as a use", () => {
  expect(alchira(scratch(SITE), "check", "--strict")).toMatchObject({ status: 0, stderr: "" });
});

test("the summary does not ask for a link that a layout's pages got", () => {
  const root = scratch({ ...SITE, "src/b.html": '<sketch use="~$$post" title="B" date="1" />' });
  expect(alchira(root, "build").stdout).toMatch(/^Built dist: 3 files[^\n]*\n$/);
});

test("a fault deep in a component names each insertion on the way", () => {
  const root = scratch({
    ...SITE,
    "src/badge.html": '<sketch $$badge props="text">\n<b onclick="{{text}}"></b></sketch>',
  });
  const places = alchira(root, "build").stderr.match(/src\/[\w/.]+:\d+/g);
  expect(places).toEqual([
    "src/badge.html:2",
    "src/blog/a.md:2",
    "src/card.html:3",
    "src/post.html:5",
    "src/blog/a.md:1",
  ]);
});

test.each(["src/badge.html:2", "src/card.html:3"])(
  "explain %s gives the root, with the loads that were passed to it",
  (at) => {
    const [tag] = json(scratch(SITE), "explain", at, "--property", "padding-top").tags;
    expect(tag).toMatchObject({ loads: ["~$$badge", "+p-1", "+p-2"], page: "src/blog/a.html" });
    expect(winner(tag.properties[0])).toMatchObject({ source: "+p-2", overrides: [{ source: "+p-1" }] });
  },
);

test("explain finds a tag of an entry inside its layout", () => {
  const [tag] = json(scratch(SITE), "explain", "src/blog/a.md:6", "--property", "font-weight").tags;
  expect(tag.inherited[0].from).toMatchObject({ tag: "main", at: { path: "src/post.html", line: 5 } });
});

test("diff names the lines that a change reaches", () => {
  const list = {
    "alchira/data/v.yaml": "- a",
    "src/list.html": page('<sketch each="it in al.v"><p class="~block">{{it}}</p></sketch>'),
  };
  const root = scratch({ ...SITE, ...list, ".gitignore": "dist" });
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], {
      cwd: root,
      stdio: "ignore",
    });
  git("init");
  git("add", ".");
  git("commit", "-m", "Start");
  writeFiles(root, { "src/post.html": SITE["src/post.html"].replace("font-bold", "font-light") });
  const places = json(root, "diff").reached.flatMap(({ path, places }) =>
    places.map(({ line, tag }) => `${path}:${line} ${tag}`),
  );
  expect(places).toContain("src/post.html:5 main");
  writeFiles(root, {
    "src/post.html": SITE["src/post.html"],
    "src/blog/a.md": SITE["src/blog/a.md"].replace("flex", "grid"),
  });
  expect(json(root, "diff").reached).toMatchObject([{ path: "src/blog/a.md", places: [{ line: 6, tag: "i" }] }]);
});

test.each([
  ["$$post", "article", CONFIG],
  ["$$badge", "pill", "src/card.html"],
])("rename follows %s", (name, wanted, path) => {
  const root = scratch(SITE);
  expect(alchira(root, "rename", name, wanted).status).toBe(0);
  expect(readFileSync(join(root, path), "utf8")).toContain(`$$${wanted}`);
  expect(alchira(root, "build", "--strict").status).toBe(0);
});

test("the stylesheet's map leads to a nested component, also under a hashed name", () => {
  const root = scratch({ ...SITE, [CONFIG]: JSON.stringify({ collections: POSTS, hash: true }) });
  const [css, map] = json(root, "build", "--sourcemap").files.map((path) => readFileSync(join(root, path), "utf8"));
  expect(css).toMatch(/sourceMappingURL=alchira\.\w{8}\.css\.map/);
  const found = originalPositionFor(new TraceMap(map), { line: 1, column: css.indexOf("color:navy") });
  expect(found).toMatchObject({ source: "../src/badge.html", line: 1 });
});
