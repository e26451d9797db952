import * as fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { build, compile, createProject } from "../../../lib/index.ts";
import { computed } from "../../support/browser.js";
import { page, REPO, readFiles, scratch } from "../../support/project.js";
import { RED, useTab } from "../../support/render.js";
import { COMPONENTS } from "./gallery.js";

vi.mock("node:fs", { spy: true });

const view = useTab();
const messagesOf = (source, filename) => compile(source, { filename }).diagnostics.map(({ message }) => message);
const diagnosticsOf = async (files) => (await createProject({ root: scratch(files) })).diagnostics();

describe("look-up", () => {
  test("a component's file is read only when its name is asked for", () => {
    const touched = (source) => {
      vi.clearAllMocks();
      compile(source);
      const paths = [fs.readFileSync, fs.readdirSync].flatMap(({ mock }) => mock.calls.map(([path]) => String(path)));
      return paths.flatMap((path) => path.replaceAll("\\", "/").match(/scaffold\/.*/) ?? []);
    };
    expect(touched('<p class="~flex ~flx ~$$own ~bg-primary" $$own="color: red">')).toEqual([]);
    expect(touched('<hr class="~ui$$divider">').sort()).toEqual([
      "scaffold/components",
      "scaffold/components/layout/divider.html",
      "scaffold/components/shared/-base.html",
    ]);
  });

  test("a project without components gets none of their CSS", () => {
    expect(compile('<p class="~flex">').css).toBe('@charset "UTF-8";._flex{display:flex}');
  });

  test.each(COMPONENTS)("$name has a description, and is inserted without a diagnostic", ({ name, description }) => {
    const { html, css, diagnostics } = compile(`<sketch use="~${name}" />`);
    expect(diagnostics).toEqual([]);
    expect(description).toMatch(/\.$/);
    expect(html).toMatch(/class="_/);
    expect(html).not.toMatch(/\$\$|"#\w/);
    const undefinedTokens = [...css.matchAll(/var\((---[\w-]+)/g)].filter(([, token]) => !css.includes(`${token}:`));
    expect(undefinedTokens).toEqual([]);
  });

  test.each([
    ["a global", { "src/own.html": '<sketch ui$$card="color: red" />' }],
    ["a library", { "alchira/libraries/ui.2.own.css": ".card { color: red }" }],
  ])("%s shadows a component silently", async (_, files) => {
    const project = await createProject({ root: scratch({ "src/a.html": '<p class="~ui$$card">', ...files }) });
    expect(project.diagnostics()).toEqual([]);
    expect(project.css()).toMatch(/^@charset "UTF-8";\.[\w-]+\{color:red\}$/);
  });

  test("an edit that adds or drops a shadow gives what a cold build does", async () => {
    const project = await createProject({ root: scratch({ "src/a.html": '<sketch use="~ui$$icon-button" />' }) });
    const cold = project.css();
    project.update("src/own.html", '<sketch ui$$button="order: 77" />');
    expect(project.css()).toContain("order:77");
    project.remove("src/own.html");
    expect(project.css()).toBe(cold);
  });

  test("a slip names the nearest component", () => {
    expect(compile('<p class="~ui$$buton">').diagnostics[0].help).toContain("`ui$$button`");
  });

  test("components go with the flavour", async () => {
    const files = { "src/a.html": '<p class="~ui$$card">', "alchira/configure.jsonc": '{ "flavour": false }' };
    expect((await diagnosticsOf(files)).map(({ code }) => code)).toEqual(["AL301"]);
  });

  test("no output names the package's folder, and the source map holds the component", async () => {
    const root = scratch({ "src/a.html": '<sketch use="~ui$$modal" />' });
    await build({ root, sourcemap: true });
    const output = readFiles(`${root}/dist`);
    expect(Object.values(output).join()).not.toContain(REPO);
    expect(JSON.parse(output["alchira.css.map"]).sourcesContent.join()).toContain("<sketch ui$$modal=");
  });
});

describe("the cascade", () => {
  test.each(["specificity", "layers"])(
    "a utility beats variants, states and a parent's rules (%s)",
    async (cascade) => {
      const tab = await view.show({
        "alchira/configure.jsonc": JSON.stringify({ cascade }),
        "alchira/#constants.css": ":root { ---color-own: red }",
        "src/index.html": page(`
        <button id="ghost" class="~bg-own ~ui$$button ~p-0" data-variant="ghost" data-size="lg">x</button>
        <table class="~ui$$table" data-variant="striped"><tr id="row" class="~bg-own"><td id="cell" class="~p-0">x</table>
        <div class="~ui$$button-group"><a class="~ui$$button">x</a><a id="kept" class="~ui$$button ~rounded-xl">x</a>
        <a id="joined" class="~ui$$button">x</a></div>
        <ul class="~ui$$menu"><li><a id="inner" class="~ui$$button" href="#">x</a></ul>
        <p id="applied" class="~$own" _$own="+ ui$$card; color: red">x</p>`),
      });
      await tab.emulateMedia({ reducedMotion: "reduce" });
      await tab.hover("#ghost");
      expect(await computed(tab, "#ghost", "background-color")).toBe(RED);
      expect(await computed(tab, "#ghost", "padding-left")).toBe("0px");
      expect(await computed(tab, "#row", "background-color")).toBe(RED);
      expect(await computed(tab, "#cell", "padding-left")).toBe("0px");
      expect(await computed(tab, "#kept", "border-top-left-radius")).toBe("12px");
      expect(await computed(tab, "#joined", "border-top-left-radius")).toBe("0px");
      expect(await computed(tab, "#inner", "padding-left")).toBe("16px");
      expect(await computed(tab, "#applied", "padding-left")).toBe("24px");
      expect(await computed(tab, "#applied", "color")).toBe(RED);
    },
  );

  test("no selector of a component outweighs one class, except to hide", () => {
    const outsideWhere = (selector) => {
      const next = selector.replace(/:where\([^()]*\)/g, "").replace(/(?<!:where)\(([^()]*)\)/g, "<$1>");
      return next === selector ? selector : outsideWhere(next);
    };
    const isHeavy = (selector) => {
      const rest = outsideWhere(selector).replace(/::[\w-]+|:is(?=<)/g, "");
      return /[.[:]/.test(rest) && !/^\._al-self_[\s>]*$/.test(rest);
    };
    const rules = COMPONENTS.flatMap((it) => it.rules).filter(({ selectors }) => selectors.some(isHeavy));
    const declarations = rules.flatMap(({ properties }) => properties.map(({ name, value }) => `${name}: ${value}`));
    expect([...new Set(declarations)]).toEqual(["display: none"]);
  });

  test("what is hidden or closed stays so, whatever its utilities", async () => {
    const tab = await view.show({
      "src/index.html": page(`<p class="~ui$$card" hidden>x</p><dialog class="~ui$$modal ~flex">x</dialog>
        <div class="~ui$$tabs"><label><input type="radio"></label><p class="~flex">x</p></div>`),
    });
    expect(await tab.locator("p:visible, dialog:visible").count()).toBe(0);
  });

  test("components work where only the stylesheet is written", async () => {
    const html = page(
      '<p class="~ui$$card" data-size="sm">x</p>',
      '<link rel="stylesheet" href="../dist/alchira.css">',
    );
    const tab = await view.show({ "src/index.html": html }, { cssOnly: true, path: "src/index.html" });
    expect(await computed(tab, "p", "padding-left")).toBe("16px");
  });
});

describe("variants", () => {
  const UNKNOWN = "`ui$$button` has no data-variant `x`; it takes primary, secondary, outline, ghost, danger";

  test.each([
    ["a.html", '<a data-variant="x" class="~flex ~ui$$button">'],
    ["a.html", "<a class=~md:ui$$button DATA-VARIANT=x>"],
    ["a.html", '<a class="~ui$$button" data-variant="x" {% if a > 1 %}hidden{% endif %}>'],
    ["a.jsx", 'const a = <a className={cx("~ui$$button")} onClick={() => 1} data-variant="x" />;'],
    ["a.vue", `<template><a :class="{ '~ui$$button': on }" data-variant="x" /></template>`],
    ["a.js", 'html`<a class="~ui$$button" data-variant="x"></a>`'],
    ["a.html", '<sketch $$own=""><a class="~ui$$button" data-variant="x"></a></sketch><sketch use="~$$own" />'],
  ])("an unknown value is reported in %s: %s", (filename, source) => {
    expect(messagesOf(source, filename)).toEqual([UNKNOWN]);
  });

  test.each([
    ["a.html", '<a class="~flex" data-variant="x">'],
    ["a.html", '<a class="~ui$$button" data-variant="" data-size>'],
    ["a.html", '<a class="~ui$$button" data-variant="{{ kind }}">'],
    ["a.html", '<a class="~ui$$button ~ui$$alert" data-variant="warning">'],
    ["a.html", `<a class="~ui$$button ~$own" _$own="&[data-variant='x'] { color: red }" data-variant="x">`],
    ["a.html", '<style>[data-variant=x] { color: red }</style><a class="~ui$$button" data-variant="x">'],
    ["a.html", '<a class="~ui$$button legacy" data-variant="x">'],
    ["a.jsx", '<a className="~ui$$button" data-variant={kind} />'],
    ["a.vue", '<template><a class="~ui$$button" :data-variant="kind" /></template>'],
    ["a.js", `const a = '<a class="~ui$$button" data-variant="pri' + rest + '">';`],
  ])("nothing is reported in %s: %s", (filename, source) => {
    expect(messagesOf(source, filename)).toEqual([]);
  });

  test("a slip is reported even beside a plain class, and so is an attribute that the component lacks", () => {
    expect(compile('<a class="~ui$$button legacy" data-variant="gost">').diagnostics[0].help).toContain("`ghost`");
    expect(messagesOf('<hr class="~ui$$divider" data-size="lg">')).toEqual(["`ui$$divider` takes no data-size"]);
  });

  test("a global in another file, or the setup folder's CSS, may add a variant", async () => {
    const files = {
      "src/a.html": '<a class="~ui$$button ~$$brand" data-variant="brand" data-size="huge">',
      "src/b.html": '<sketch $$brand="&[data-variant=brand] { color: red }" />',
      "alchira/#extends.css": 'a[data-size="huge"] { zoom: 2 }',
    };
    expect(await diagnosticsOf(files)).toEqual([]);
  });
});

test("the manual lists every component with its variants and sizes", () => {
  const manual = fs.readFileSync(`${REPO}/docs/components.md`, "utf8");
  const rows = [...manual.matchAll(/^\| `([\w-]+)` \|[^|]*\|([^|]*)\|([^|]*)\|$/gm)];
  const words = (cell) => (cell.match(/\w+/g) ?? []).sort();
  expect(Object.fromEntries(rows.map(([, name, variants, sizes]) => [name, [words(variants), words(sizes)]]))).toEqual(
    Object.fromEntries(
      COMPONENTS.map(({ short, variants, sizes }) => [short, [variants.toSorted(), sizes.toSorted()]]),
    ),
  );
});
