import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../lib/index.ts";
import { BuiltInComponents } from "../../lib/project/components.ts";
import { componentCopy } from "../../lib/scaffolding/generated-files.ts";
import { COMPONENTS } from "../scaffold/components/gallery.js";
import { alchira, readFiles, scratch } from "../support/project.js";

const CONFIG = "alchira/configure.jsonc";

describe("theme", () => {
  test("list marks the current theme, and has the project's own", () => {
    const root = scratch({ [CONFIG]: '{ "theme": "sea", "themes": [{ "name": "sea", "extends": "dark" }] }' });
    expect(alchira(root, "theme", "list").stdout.match(/^. \w+/gm)).toEqual([
      "  default",
      "  dark",
      "  minimal",
      "  brutalist",
      "* sea",
    ]);
    expect(JSON.parse(alchira(scratch(), "theme", "list", "--format", "json").stdout)[0]).toMatchObject({
      name: "default",
      current: true,
    });
  });

  test.each([
    [undefined, '{\n  "theme": "dark"\n}\n'],
    ["// Nothing yet", '// Nothing yet\n{\n  "theme": "dark"\n}\n'],
    ["{}", '{ "theme": "dark" }'],
    ['{ "strict": true }', '{ "theme": "dark", "strict": true }'],
    ["{\n  // none\n}", '{\n  "theme": "dark"\n  // none\n}'],
    [
      '\uFEFF{ // Ours\r\n\t// Why\r\n\t"strict": true // Always\r\n}\r\n',
      '\uFEFF{ // Ours\r\n\t"theme": "dark",\r\n\t// Why\r\n\t"strict": true // Always\r\n}\r\n',
    ],
    ['{ "theme": /* a */ "drak" /* b */, }', '{ "theme": /* a */ "dark" /* b */, }'],
    ['{ "theme": "a", "theme": "b" }', '{ "theme": "a", "theme": "dark" }'],
    ['{ "theme": { "name": "minimal", "tokens": {} } }', '{ "theme": { "name": "dark", "tokens": {} } }'],
    ['{ "theme": { "tokens": {} } }', '{ "theme": { "name": "dark", "tokens": {} } }'],
  ])("set changes nothing else in %j", (before, after) => {
    const root = scratch(before === undefined ? {} : { [CONFIG]: before });
    expect(alchira(root, "theme", "set", "dark").status).toBe(0);
    expect(readFiles(root)).toEqual({ [CONFIG]: after });
  });

  test.each([
    ["utf16le", "\uFEFF"],
    ["latin1", ""],
  ])("set keeps the encoding %s", (encoding, mark) => {
    const bytes = (name) => Buffer.from(`${mark}{ "theme": "${name}" } // é`, encoding);
    const root = scratch({ [CONFIG]: bytes("dark") });
    alchira(root, "theme", "set", "minimal");
    expect(readFileSync(join(root, CONFIG))).toEqual(bytes("minimal"));
  });

  test.each([
    ["{}", "set drak", 2, "did you mean `dark`"],
    ["{}", "set", 2, "theme set NAME"],
    ["{}", "dark", 2, "theme set NAME"],
    ['{ "flavour": false }', "set dark", 2, "flavour"],
    ['{ "strict" }', "set dark", 1, "configure.jsonc:1:12 error AL401"],
    ["[1]", "set dark", 1, "AL403"],
  ])("with %s, `theme %s` is refused", (config, words, status, message) => {
    const root = scratch({ [CONFIG]: config });
    expect(alchira(root, "theme", ...words.split(" "))).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(readFiles(root)).toEqual({ [CONFIG]: config });
  });
});

describe("generate", () => {
  test.each([
    ["src", { "src/use.html": '<sketch use="~$$note" />' }],
    ["site", { [CONFIG]: '{ "proxymap": [{ "source": "site" }] }' }],
    ["src", { [CONFIG]: '{ "flavour": false }', "src/use.html": '<sketch use="~$$note" />' }],
  ])("what it writes to %s builds under strict", (source, files) => {
    const root = scratch(files);
    expect(alchira(root, "generate", "page", "blog/first-post").stdout).toContain(`${source}/blog/first-post.html`);
    expect(alchira(root, "generate", "component", "note").stdout).toContain(`${source}/components/note.html`);
    expect(alchira(root, "build", "--strict")).toMatchObject({ status: 0, stderr: "" });
    expect(readFiles(root)["dist/blog/first-post.html"]).toContain("<title>First post</title>");
  });

  test.each(["ui$$card", "card", "ui4242card"])("--from %s copies the card", (from) => {
    const root = scratch({ "src/index.html": '<sketch use="~$$tile" />' });
    expect(alchira(root, "generate", "component", "tile", "--from", from).status).toBe(0);
    expect(alchira(root, "build", "--strict")).toMatchObject({ status: 0, stderr: "" });
    expect(readFiles(root)["dist/index.html"]).toContain("Team plan");
    expect(readFiles(root)["src/components/tile.html"]).not.toMatch(/ui\$\$(?:card|-)/);
  });

  test("the components pass the closed vocabulary as an author's own would", () => {
    const components = new BuiltInComponents({ salt: "", debug: false });
    const copies = COMPONENTS.map(({ name, short }) => [`src/${short}.html`, componentCopy(short, name, components)]);
    const root = scratch({ ...Object.fromEntries(copies), [CONFIG]: '{ "vocabulary": "closed" }' });
    expect(alchira(root, "build", "--strict")).toMatchObject({ status: 0, stderr: "" });
  });

  test("under a project's own closed scales, only a copy needs an exception", () => {
    const root = scratch({
      [CONFIG]: '{ "vocabulary": "closed" }',
      "alchira/#constants.css": ":root { ---spacing-own: 3px; ---color-own: red }",
      "src/index.html": '<sketch use="~$$note ~$$tile" />',
    });
    for (const words of ["page about", "component note", "component tile --from card"]) {
      alchira(root, "generate", ...words.split(" "));
    }
    expect(alchira(root, "build", "--strict")).toMatchObject({ status: 0, stderr: "" });
    const files = readFiles(root);
    expect(Object.keys(files).filter((path) => files[path].includes("<unsafe"))).toEqual(["src/components/tile.html"]);
    expect(files).not.toHaveProperty(["dist/components/tile.html"]);
  });

  test.each(COMPONENTS)("a copy of $name has the CSS of the original, and a clean template", ({ name }) => {
    const copy = componentCopy("own", name, new BuiltInComponents({ salt: "", debug: false }));
    const cssOf = (source) => compile(source).css.replace(/\._\w{8}\b|al-(?:ui|own-own)-/g, "");
    expect(cssOf(`${copy}<p class="~$$own">`)).toBe(cssOf(`<p class="~${name}">`));
    expect(compile(`${copy}<sketch use="~$$own" />`).diagnostics).toEqual([]);
  });

  test.each([
    ["page index", "exists already"],
    ["page ../outside", "not a name inside the source folder"],
    ["page /outside", "not a name inside the source folder"],
    ["page a\\..\\..\\outside", "not a name inside the source folder"],
    ["page <b>", "not a name inside the source folder"],
    ["page link/page", "leads out of the source folder"],
    ["page node_modules/page", "would not compile"],
    ["page about --from card", "--from goes with"],
    ["layout about", "use page or component"],
    ["component taken", "declared already, in src/index.html"],
    ["component tile --from crad", "did you mean `ui$$card`"],
  ])("`generate %s` is refused", (words, message) => {
    const root = scratch({ "src/index.html": '<p $$taken="">', "other/keep.txt": "" });
    symlinkSync(join(root, "other"), join(root, "src/link"), "junction");
    const before = readFiles(root);
    expect(alchira(root, "generate", ...words.split(" "))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(readFiles(root)).toEqual(before);
  });
});
