import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diffProjects } from "../../../lib/analysis/diff/diff.ts";
import { alchira, readFiles, scratch, writeFiles } from "../../support/project.js";
import { indexOf, repository } from "../support.js";

const FILES = {
  "alchira/#constants.css": ":root { ---color-brand: teal; ---edge: var(---color-brand) }",
  "alchira/hashrules.jsonc": '{ "-At": "60rem", "wide": "@media (width > #{-At})" }',
  "alchira/libraries/kit.css": ".chip { top: 0 }",
  "src/parts.html": `<sketch $$base="padding: 1rem; padding-top: 0" /><sketch $$btn="+ $$base" /><sketch $$form="~ $$btn chip" />
<sketch $$edge="color: var(---edge)" /><sketch $$link="#{wide} { top: 0 }" />
<sketch $$card=""><b class="~$$btn">x</b></sketch>`,
  "src/page.html": `<button class="~$$btn">\n<form class="~$$form">\n<sketch use="~$$card" />\n<hr class="~$$edge ~bg-brand">
<a class="~$$link">\n<i class="~wide:flex">\n<u #{wide}&="top: 0">\n<p class="~flex">`,
};

function diff(path, from, to) {
  const result = diffProjects(indexOf(FILES).project, indexOf({ ...FILES, [path]: FILES[path].replace(from, to) }));
  const chains = ({ tag, through }) =>
    through.map((chain) => `${tag}: ${chain.map(({ how, name }) => `${how} ${name}`).join(", ")}`);
  return { ...result, reached: result.reached.flatMap(({ places }) => places.flatMap(chains)) };
}

describe("a change reaches tags", () => {
  test("through apply, attach and insertion", () => {
    const { symbols, reached } = diff("src/parts.html", "1rem", "2rem; left: 0");
    const changes = [
      { context: "&", property: "padding", before: "1rem", after: "2rem" },
      { context: "&", property: "left", before: null, after: "0" },
    ];
    expect(symbols).toMatchObject([
      { name: "$$base", status: "changed", changes },
      { name: "$$btn", changes },
    ]);
    expect(reached).toEqual([
      "button: load $$btn, apply $$base",
      "form: load $$form, attach $$btn, apply $$base",
      "sketch: insert $$card, load $$btn, apply $$base",
      "b: load $$btn, apply $$base",
    ]);
  });

  test("through tokens and their utilities", () => {
    expect(diff("alchira/#constants.css", "teal", "red")).toMatchObject({
      symbols: [],
      tokens: [{ name: "---color-brand", changes: [{ before: "teal", after: "red" }] }],
      reached: ["hr: load $$edge, token ---edge, token ---color-brand", "hr: load bg-brand, token ---color-brand"],
    });
  });

  test("through hashrules and their helpers", () => {
    expect(diff("alchira/hashrules.jsonc", "60rem", "50rem")).toMatchObject({
      hashrules: [{ name: "#{wide}", after: "@media (width > 50rem)" }],
      reached: ["a: load $$link, hashrule #{wide}", "i: hashrule #{wide}", "u: load #{wide}&, hashrule #{wide}"],
    });
  });

  test("from a library, a template, and a symbol that is gone", () => {
    expect(diff("alchira/libraries/kit.css", "0", "1px").reached).toEqual(["form: load $$form, attach chip"]);
    expect(diff("src/parts.html", ">x<", ">y<").reached).toEqual(["sketch: insert $$card"]);
    expect(diff("src/parts.html", /<sketch \$\$link.*/, "")).toMatchObject({
      symbols: [{ status: "removed" }],
      reached: ["a: load $$link"],
    });
  });
});

test("a new order counts where it decides, and spacing does not", () => {
  const swapped = diff("src/parts.html", "padding: 1rem; padding-top: 0", "padding-top: 0; padding: 1rem");
  expect(swapped.symbols[0].changes).toEqual([{ context: "&", property: "padding", before: "1rem", after: "1rem" }]);
  const nothing = {
    symbols: [],
    tokens: [],
    hashrules: [],
    classLists: [],
    stylesheets: [],
    ranks: [],
    stylesheetChanged: false,
    reached: [],
  };
  expect(diff("src/parts.html", "padding: 1rem;", "\n/* new */ padding:1rem ;")).toEqual(nothing);
});

describe("the command", () => {
  const changed = (cwd, ...args) =>
    JSON.parse(alchira(cwd, "diff", ...args, "--format", "json").stdout).symbols.map(
      ({ name, status }) => `${name} ${status}`,
    );

  test("reads a commit from a subfolder by the project's rules, and leaves the work tree alone", () => {
    const { root, git } = repository({
      ".gitignore": "generated/\nnode_modules/",
      "my app/alchira/configure.jsonc": '{ "include": ["views/*.html"], "exclude": ["src/old"] }',
      "my app/alchira/libraries/kit.css": '@import "pack/a.css";',
      "my app/node_modules/pack/a.css": ".packed { top: 0 }",
      "my app/src/generated/a.html": '<p $$generated="top: 0">',
      "my app/src/é.html": '<p $$a="top: 0">',
      "my app/src/.hidden/a.html": '<p $$hidden="top: 0">',
      "my app/src/old/a.html": '<p $$old="top: 0">',
      "my app/views/a.html": '<p $$view="top: 0">',
      "other/src/a.html": '<p $$other="top: 0">',
    });
    const app = join(root, "my app");
    expect(alchira(app, "diff")).toMatchObject({ status: 0, stdout: "No style changed since HEAD.\n" });
    writeFiles(app, { "src/é.html": '<p $$a="top: 1px">' });
    git("commit", "-am", "second");
    rmSync(join(app, "views"), { recursive: true });
    writeFiles(app, { "src/new.html": '<p $$new="top: 0">' });
    const before = readFiles(root, "latin1");
    expect(changed(app)).toEqual(["$$new added", "$$view removed"]);
    expect(changed(root, "HEAD~1", "--root", "my app")).toEqual(["$$new added", "$$a changed", "$$view removed"]);
    expect(readFiles(root, "latin1")).toEqual(before);
  });

  test("takes a ref for nothing but a ref", () => {
    const { root } = repository({ "src/a.html": "<p>" });
    for (const ref of ["nope", "--output=x", "HEAD; touch x"]) {
      expect(alchira(root, "diff", "--", ref)).toMatchObject({
        status: 2,
        stderr: `alchira: Git knows no commit "${ref}".\n`,
      });
    }
    expect(alchira(scratch(), "diff")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("not in a Git work tree"),
    });
  });

  test("tells people what changed", () => {
    const { root } = repository(FILES);
    writeFiles(root, {
      "src/parts.html": FILES["src/parts.html"].replace("1rem", "2rem"),
      "alchira/#constants.css": ":root { ---color-brand: teal; ---edge: red }",
    });
    expect(alchira(root, "diff").stdout).toMatchInlineSnapshot(`
      "---edge  token, changed
        ~  var(---color-brand) → red  :root

      $$base  global, changed, src/parts.html:1:9
        ~  padding  1rem → 2rem

      $$btn  global, changed, src/parts.html:1:58
        ~  padding  1rem → 2rem

      Reaches
        src/page.html:1:1    <button>  loads $$btn, which applies $$base
        src/page.html:2:1    <form>    loads $$form, which attaches $$btn, which applies $$base
        src/page.html:3:1    <sketch>  inserts $$card, which loads $$btn, which applies $$base
        src/page.html:4:1    <hr>      loads $$edge, which reads ---edge
        src/parts.html:3:19  <b>       loads $$btn, which applies $$base

      Changed since HEAD: 2 symbols, 1 token, reaching 5 places in 2 files.
      "
    `);
  });
});
