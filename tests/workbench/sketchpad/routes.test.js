import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch } from "../../support/project.js";
import { BUTTON, hrefOf, routesFor, SHOP } from "./support.js";

const outline = ({ sections }) =>
  sections.flatMap(({ title, groups }) =>
    groups.map((it) => `${title}/${it.title}: ${it.items.map(({ name }) => name)}`),
  );

describe("the catalogue", () => {
  test("lists every symbol and sketch by group, each with its URL", () => {
    const catalogue = routesFor({ ...SHOP, "src/a/b.html": '<sketch><hr></sketch><i $$x="top: 0">' }).json(
      "catalogue.json",
    );
    expect(outline(catalogue).slice(0, 5)).toEqual([
      "Global/shop: shop$$button",
      "Global/Ungrouped: $$x",
      "Local/a/b.html: Sketch 1",
      "Local/index.html: $note",
      "Libraries/tx: tx$bold,tx$thin",
    ]);
    const hrefs = catalogue.sections.flatMap(({ groups }) => groups.flatMap(({ items }) => items.map((it) => it.href)));
    expect(hrefs).toContain("#/symbol/shop%24%24button");
    expect(hrefs).toContain("#/symbol/%24note?file=src%2Findex.html");
    expect(hrefs).toContain("#/sketch/1?file=src%2Fa%2Fb.html");
  });

  test("has the built-in components, but for those that the project replaces", () => {
    const lines = outline(routesFor({ "src/a.html": '<sketch ui$$button="top: 0" />' }).json("catalogue.json"));
    expect(lines[0]).toBe("Global/ui: ui$$button");
    expect(lines[1]).toMatch(/^Built-in components\/actions: ui\$\$button-group,/);
    expect(routesFor({ "alchira/configure.jsonc": '{ "flavour": false }' }).json("catalogue.json").sections).toEqual(
      [],
    );
  });

  test.each([
    [{}, "sm 640,md 768,lg 1024,xl 1280,2xl 1536"],
    [
      { md: "@media (min-width: 700px)", tiny: "@media (width < 20rem)" },
      "tiny 319,sm 640,md 700,lg 1024,xl 1280,2xl 1536",
    ],
    [
      { "-up": "min-width", A: "@media (#{-up}:0320px)", B: "media@(max-width: 30em)", C: "@media (width > 900px)" },
      "A 320,B 480,C 901",
    ],
  ])("takes its breakpoints from the hashrules %j", (hashrules, expected) => {
    const { breakpoints } = routesFor({ "alchira/hashrules.jsonc": JSON.stringify(hashrules) }).json("catalogue.json");
    expect(breakpoints.map(({ name, width }) => `${name} ${width}`).join()).toBe(expected);
  });

  test("finds the themes in the config and in the global CSS", () => {
    const { themes } = routesFor({
      "alchira/configure.jsonc": '{ "themes": ["brutalist"] }',
      "alchira/#constants.css":
        ":root[data-night] { ---a: 1 } .sepia { ---a: 2 } .card p { ---a: 3 } .plain { top: 0 }",
    }).json("catalogue.json");
    expect(themes.map(({ attribute }) => attribute.join("=")).sort()).toEqual([
      "class=sepia",
      "data-night=",
      "data-theme=brutalist",
      "data-theme=default",
    ]);
  });
});

describe("a symbol's page", () => {
  test("has its description, controls, source, CSS and uses", () => {
    const detail = routesFor(SHOP).detail("shop$$button");
    expect(detail).toMatchObject({
      kind: "global",
      place: "src/button.html:1",
      description: "The one button.",
      faults: [],
    });
    expect(detail.variants).toEqual([
      { attribute: "data-size", values: ["s", "l"] },
      { attribute: "data-busy", values: [""] },
    ]);
    expect(detail.properties.map(({ name }) => name)).toEqual(["--accent", "--pad", "---color-paper"]);
    expect(detail.source.text).toBe(BUTTON.trim());
    expect(detail.css).toContain("letter-spacing: 2px");
    expect(detail.uses).toEqual([
      { place: "src/index.html:6", how: "loaded", line: '<a class="~shop$$button" href="/cart">Cart</a>' },
    ]);
  });

  test("shows a library's class with its own rules, on the tag that uses it", () => {
    const { source, description, preview } = routesFor(SHOP).detail("tx$bold");
    expect([description, source.text]).toEqual(["Heavy text.", ".bold {\n  font-weight: 700;\n}"]);
    expect(preview.html).toMatch(/^<b [^>]*>you<\/b>$/);
  });

  test("exists for a utility, and is missing for an unknown or malformed name", () => {
    const { get, detail } = routesFor(SHOP);
    expect(detail("p-4").preview.css).toContain("._p-4{");
    for (const href of [hrefOf("$$nope"), hrefOf("$note"), "#/symbol/%", "#/sketch/9?file=src%2Findex.html", ""]) {
      expect(get("detail.json", { href }).status).toBe(404);
    }
    expect(get("constructor")).toBeUndefined();
  });

  test("reports the faults of a symbol that the build never looks at, and leaves the build as it was", () => {
    const { project, detail } = routesFor({
      "src/a.html": '<sketch $$a="+ $$b; &-x { top: 0 }"><p class="~$$a ~flx"></sketch><sketch $$b="+ $$a" />',
    });
    const messages = detail("$$a").faults.map(({ message }) => message);
    expect(messages).toEqual(expect.arrayContaining([expect.stringContaining("&-x"), expect.stringContaining("flx")]));
    expect(project.diagnostics()).toEqual([]);
    expect(project.bundle().stylesheet().css).toBe("");
  });

  test("works for every built-in component", () => {
    const { json } = routesFor({});
    const items = json("catalogue.json").sections.flatMap(({ groups }) => groups.flatMap((it) => it.items));
    expect(items.length).toBeGreaterThan(30);
    for (const { href, name } of items) {
      const { faults, usage } = json("detail.json", { href });
      expect([name, faults]).toEqual([name, []]);
      expect(new Map(usage.attributes).get("class")).toContain(`~${name}`);
    }
  });
});

describe("a preview's markup", () => {
  /** With `C` for the component's mark, and `X` for each hashed name. */
  const htmlOf = (path, text) =>
    routesFor({ [`src/${path}`]: text })
      .detail("$a", `src/${path}`)
      .preview.html.replace(' data-sketchpad-component=""', " C")
      .replace(/\b_\w{8}\b/g, "X")
      .replace(/\s+/g, " ")
      .trim();

  test.each([
    [
      "a sketch that loads its symbol",
      '<sketch _$a="top: 0" lang="fr"><p><b class="~$a">x</b></p></sketch>',
      '<p><b class="X" lang="fr" C>x</b></p>',
    ],
    [
      "a sketch of content",
      '<sketch _$a="top: 0" class="~flex"><li>x</li></sketch>',
      '<ul class="_flex X" C><li>x</li></ul>',
    ],
    ["a sketch with no markup", '<sketch _$a="top: 0" /><h2 class="~$a">x</h2>', '<h2 class="X" C>x</h2>'],
    [
      "nested tags of one name",
      '<div><div class="~$a" _$a="top: 0"><div>x</div>y</div>z</div>',
      '<div class="X" C><div>x</div>y</div>',
    ],
    ["an implied end", '<ul><li _$a="top: 0">x<li>y</ul>', '<ul><li class="X" C>x</ul>'],
    ["a cell", '<table><tr><td _$a="top: 0">x</td></tr></table>', '<table><tr><td class="X" C>x</td></tr></table>'],
    ["a void element", '<input class="~$a" _$a="top: 0" hidden onclick="f()">x', '<input class="X" C>'],
    [
      "an element in a sketch",
      '<sketch $$b><p><i class="~$a ~flex" _$a="top: 0">x</i></p></sketch>',
      '<i class="X _flex" C>x</i>',
    ],
    [
      "template tags",
      '<p class="~$a {% if x %}~hidden{% endif %}" _$a="top: 0">{% if x %}Hi {{ name }}{% endif %}</p>',
      '<p class="X" C>Hi name</p>',
    ],
  ])("for %s", (_, text, expected) => {
    expect(htmlOf("a.html", text)).toBe(expected);
  });

  test.each([
    [
      "a.jsx",
      `const A = () => <label className={cx("~$a", on && "~hidden")} _$a="top: 0" htmlFor="b" onClick={() => a > b}>
        <Icon size={2} />{list.map((it) => (<b key={it}>{it.name}</b>))}</label>;`,
      '<label class="X" for="b" C> <div></div><b>it.name</b></label>',
    ],
    [
      "a.vue",
      `<template><p class="~$a" :class="{ '~hidden': on }" _$a="top: 0" v-if="a" @click="b">{{ c }}</p></template>`,
      '<p class="X" C>c</p>',
    ],
    [
      "a.svelte",
      '<p class="~$a" _$a="top: 0" title={t}>{#if a}<b>{name}</b>{/if}</p>',
      '<p class="X" C><b>name</b></p>',
    ],
    ["a.ts", 'const t = html`<p class="~$a" _$a="top: 0">$' + "{name}</p>`;", '<p class="X" C>name</p>'],
    [
      "a.php",
      '<p class="~$a" _$a="top: 0"><?php if ($x): ?><?= $name ?><?php endif ?></p>',
      '<p class="X" C>$name</p>',
    ],
  ])("is plain HTML for %s", (path, text, expected) => {
    expect(htmlOf(path, text)).toBe(expected);
  });

  test("puts a drawing's definitions to use", () => {
    const html = htmlOf(
      "a.html",
      '<sketch _$a><svg><symbol id="i"><path d="M0 0"/></symbol><filter id="f"></filter></svg></sketch>',
    );
    expect(html).toMatch(/<use href="#i"\/>.*filter="url\(#f\)"/);
  });
});

describe("assets", () => {
  const sketch = (markup, body = "top: 0") => `<sketch $$a="${body}">${markup}</sketch>`;

  test("are served once a preview names them, wherever in the project they lie", () => {
    const { get, detail } = routesFor({
      "alchira/#at-rules.css": "@font-face { font-family: A; src: url(fonts/a.woff2) }",
      "alchira/fonts/a.woff2": "font",
      "src/parts/a.html": sketch('<img src="../a b.png" srcset="/c.png 2x">', "background: url(d.png), url(/e.png)"),
      ...Object.fromEntries(
        ["src/a b.png", "src/c.png", "src/parts/d.png", "public/e.png", "src/f.png"].map((it) => [it, it]),
      ),
    });
    const { html, css } = detail("$$a").preview;
    expect(html).toContain('src="files/src/a%20b.png" srcset="files/src/c.png 2x"');
    for (const path of ["src/parts/d.png", "public/e.png", "alchira/fonts/a.woff2"])
      expect(css).toContain(`files/${path}`);
    expect(get("files/src/a b.png")).toEqual({ type: "image/png", body: Buffer.from("src/a b.png") });
    expect(get("files/alchira/fonts/a.woff2").type).toBe("font/woff2");
    expect(get("files/src/f.png")).toBeUndefined();
  });

  test("are never hidden files, other kinds of file, or files outside the project", () => {
    const outside = scratch({ "a.png": "outside" });
    const paths = [".hidden/a.png", "notes.txt", "link.png", "missing.png"];
    const markup = [...paths, `../../${outside.split(/[\\/]/).at(-1)}/a.png`].map((it) => `<img src="${it}">`).join("");
    const { root, get, detail } = routesFor({
      "src/a.html": sketch(markup),
      "src/.hidden/a.png": "a",
      "src/notes.txt": "b",
    });
    symlinkSync(join(outside, "a.png"), join(root, "src/link.png"));
    const urls = detail("$$a").preview.html.match(/files\/[^"]+/g);
    expect(urls).toHaveLength(5);
    for (const url of [...urls, ...paths.map((it) => `files/src/${it}`)]) expect(get(url)).toBeUndefined();
  });
});
